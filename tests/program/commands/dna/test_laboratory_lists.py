"""Notation, and the layouts that tools and catalogues write. The contents are made up."""

from support.command import CommandTest

A, B, C = "GTAAAACGACGGCCAGTCCG", "CAGGAAACAGCTATGACCAT", "TTGACCATGCAAGTCGATCA"

REBASE = """ \nREBASE version 101            {0}.101\n \n    =-=-=-=-=\n    A title, with a comma
 \nRich Roberts               Jan 01 2031\n \n"""
SHEET = f"""[Header],,,\nIEMFileVersion,4,,\n,,,\n[Reads],,,\n151,,,\n[Settings],,,
Adapter,{A},,\n,,,\n[Data],,,
Lane,Sample_ID,Sample_Name,I7_Index_ID,index,I5_Index_ID,index2,Description
1,s1,,D701,ATTACTCG,D501,TATAGCCT,\n1,s2,,D702,TCCGGAGA,,,\n"""


class LaboratoryLists(CommandTest):
    def load(self, *options):
        done = self.trawl("dna", "--count", "--no-header", *options)
        self.assertEqual(done.returncode, 0, (options, done.stderr))
        rows = [row.split("\t") for row in done.stdout.decode().splitlines()]
        return " | ".join(row[0] + "=" + row[1] for row in rows), done.stderr.decode()

    def check(self, lists, *options):
        for text, wanted in lists.items():
            with self.subTest(text=text):
                self.assertEqual(self.load("-f", self.write("m", text), *options), (wanted, ""))

    def test_notation_reads_alike_in_arguments_and_in_every_list(self):
        for written, plain in {
            "GTA AAA CGA CGG": "GTAAAACGACGG", "5'-GAATTC-3'": "GAATTC", "5′ GAA TTC 3′": "GAATTC",
            "5' - GTG YCA GCM - 3'": "GTGYCAGCM", "/5Phos/G*A*ATTC/3BHQ_1/": "GAATTC",
            "/56-FAM/ACGT/ZEN/AC/ideoxyU/G/iMe-dC//3InvdT/": "ACGTACUGC", "[Phos]GAATTC": "GAATTC",
            "GTAAAICGAIII": "GTAAANCGANNN", "gtaiac": "gtanac", "G^AATTC": "GAATTC",
            "G/AATT/C": "GAATTC", "G^AATT_C": "GAATTC", "G↓AATTC": "GAATTC", "GG^CC": "GGCC",
            "GGTCTC(1/5)": "GGTCTC", "(10/12) CGAN{6}TGC (12/10)": "CGANNNNNNTGC",
            "CCGC (-3/-1)": "CCGC", "GA[AT]T(C/T)[acg]": "GAWTYv", "GCCN(5)GGC": "GCCNNNNNGGC",
            "A[AG]{3}T": "ARRRT", "AAACCTGAGAAACCAT-1": "AAACCTGAGAAACCAT",
            "mG*mA*mU*rGrUrC": "GAUGUC", "/AlTR1/rCrGrGrCrUrG/AlTR2/": "CGGCUG",
            "GTACATrGrG+G": "GTACATGGG", "GCAUGCdTdT": "GCAUGCTT", "GTGyCAmGrCC": "GTGyCAmGrCC",
            "FAM-ACCCCGCA-BHQ1": "ACCCCGCA", "5'-HEX-ACC CCG CA-BHQ-2-3'": "ACCCCGCA",
            "VIC-ACCCCGCA-MGB-NFQ": "ACCCCGCA", "5'-TAM-3'": "TAM", "CCTCAGC(-5/none)": "CCTCAGC",
            "GTAAAACGAC GGCCAGTCCG GT": "GTAAAACGACGGCCAGTCCGGT",
        }.items():
            self.assertEqual(self.load("-p", written), (f"{written}={plain}", ""))
            self.check({written: f"{plain}={plain}", f">p 1\n{written}\n": f"p 1={plain}",
                        f"p 1\t{written}\n": f"p 1={plain}", f"p 1  {written}\n": f"p 1={plain}",
                        f"name,sequence\np 1,{written}\n": f"p 1={plain}"})

    def test_what_is_no_notation_is_refused(self):
        for written in ["BamHI", "AatII", "HINDIII", "3'-GAATTC-5'", "AN{5,8}C", "N{0}", "{3}A",
                        "GA[AX]C", "GA[]C", "GA[^A]C", "ACGTACGT+TTGACCAA", "ACGT-ACGT", "GA_TC",
                        "G/AAXT/C", "ACGT-TAMCC", "AC-FAM-GT", "(CA)5", "^", "A{1000001}",
                        "A{99999999}C{99999999}"]:
            self.assertRegex(self.refusal("dna", "-p", written), "is not an IUPAC|has .* bases")
        self.assertIn("--protein", self.refusal("dna", "-p", "PEPTIDE"))

    def test_guide_libraries(self):
        self.check({
            "Target Gene ID\tTarget Gene Symbol\tGenomic Sequence\tStrand\tsgRNA Target Sequence\t"
            f"Target Context Sequence\tPAM Sequence\n1\tGANAB\tNC_1.1\tsense\t{A}\tACGT{A}TGGACG\t"
            f"TGG\n\tControl\t\t\t{B}\t\t\n": f"GANAB={A} | Control={B}",
            f"gene_id,UID,seq\nA1BG,Lib_1,{A}\n": f"A1BG={A}",
            f"sgRNA,gene,sequence\ns_1,CAT,{A}\n": f"s_1={A}",
            f"s_1,{A},ACADSB\ns_2,{B},TANC\n": f"s_1={A} | s_2={B}",
            f"s_1 {A} CAT\ns_2 {B} GATA\n": f"s_1={A} | s_2={B}",
            f"g1,TTGAAT,{A}\ng2,CAGAGT,{B}\n": f"g1={A} | g2={B}",
            f"g1,ACGT{A}TGGACG,{A}\n": f"g1={A}",
            f"GANAB,A,{A}\nCACNA,B,{B}\n": f"GANAB={A} | CACNA={B}",
            f"gene,PAM,bases\nTP53,NNGRRT,{A}\n": f"TP53={A}",
            f"gene,guide,guide + PAM\nTP53,{A},{A}TGG\n": f"TP53={A}",
            f"guide\tPAM\n{A}\tTGG\n": f"{A}={A}", f"Index 1 ATCACG {A}\n": f"Index 1 ATCACG={A}",
            f"Gene guide PAM\nTP53 {A} TGG\n": f"TP53={A}",
        })

    def test_primers_and_indexes(self):
        self.check({
            f"p {A} {B}\nq  {B}   {C} \n": f"p:1={A} | p:2={B} | q:1={B} | q:2={C}",
            f"p\t{A}\t{B}\nq {B} {C}\n": f"p:1={A} | p:2={B} | q:1={B} | q:2={C}",
            f"{A},{B}\n": f"{A}={A} | {B}={B}",
            f"name F R\np {A} {B}\n": f"p:F={A} | p:R={B}",
            f"Gene,Forward primer (5'-3'),Rev,Probe,Amplicon sequence\np,{A},{B},{C},{A}{C}\n":
                f"p:Forward primer (5'-3')={A} | p:Rev={B} | p:Probe={C}",
            "sample,barcode1,barcode2\ns,ATTACTCG,TATAGCCT\n":
                "s:barcode1=ATTACTCG | s:barcode2=TATAGCCT",
            f"name,direction,sequence,reverse complement\np,F,{A},{B}\n": f"p={A}",
            f"ref.1\t30\t50\tv_1_LEFT\t1\t+\t{A}\nref.1\t385\t405\tv_1_RIGHT\t1\t-\t{B}\t\t\n":
                f"v_1_LEFT={A} | v_1_RIGHT={B}",
            SHEET: "s1:index=ATTACTCG | s1:index2=TATAGCCT | s2:index=TCCGGAGA",
            "[Header]\nFileFormatVersion,2\n[BCLConvert_Data]\nSample_ID,Index,Index2\n"
            "s1,ATTACTCG,\n\n[Cloud_Data]\nSample_ID,ProjectName\ns1,x\n": "s1=ATTACTCG",
            f"[Settings]\nAdapter,{A}\n[Data]\nSample_ID,index\ns1,ATCACG\n": "s1=ATCACG",
            f"# adapters\nSmall RNA 3' Adapter\t\t{A}\nPrimer II A\t\t\t\t{B} \n":
                f"Small RNA 3' Adapter={A} | Primer II A={B}",
            f"Name\t\t\tSequence\nA long name\t{A}\nAnother one\t{B}\n":
                f"A long name={A} | Another one={B}",
        })
        self.check({f"id,x,y,z\np,{A},{B},{C}\n": f"p:z={C} | p:x={A}",
                    f"id x y z\np {A} {B} {C}\n": f"p:z={C} | p:x={A}"},
                   "--column", "z", "--column", "2")

    def test_names_are_the_motifs_own(self):
        self.check({
            f"Plate Name,Well Position,Sequence Name,Sequence\nP1,A01,o1,{A}\n": f"o1={A}",
            f"Order ID,Manufacturing ID,Sequence Name,Sequence\n1,2,o1,{A}\n": f"o1={A}",
            f"Primer,Sequence,Plasmid\nM13F,{A},pUC19\n": f"M13F={A}",
            f"Box,Sequence,PlasmidID\n1,{A},p7\n": f"p7={A}",
            "ACTB GTA AAA CGA\n": "ACTB=GTAAAACGA", "CACC GTA AAA\n": "CACCGTAAAA=CACCGTAAAA",
        })

    def test_a_header_in_a_comment(self):
        mapping = ("#SampleID\tBarcodeSequence\tLinkerPrimerSequence\tDescription\n#A note\n"
                   f"s1\tACGCTC\t{A}\tgut\ns2\tATCAGA\t{A}\tskin\n")
        self.check({mapping: "s1=ACGCTC | s2=ATCAGA", f"#gene,id,seq\ng,1,{A}\n": f"g={A}",
                    f"#primer1,none,none\np,{A},{B}\n": f"p:1={A} | p:2={B}"})
        self.check({mapping: f"gut={A} | skin={A}"},
                   "--column", "LinkerPrimerSequence", "--label-column", "Description")

    def test_catalogues(self):
        self.check({
            REBASE.format("bionet") + "AaaI (XmaIII)  C^GGCCG\nAarI   CACCTGCNNNN^\nAluI  AG^CT\n":
                "AaaI (XmaIII)=CGGCCG | AarI=CACCTGCNNNN | AluI=AGCT",
            REBASE.format("proto") + "\t TYPE II ENZYMES\n\t ---\n\nAciI   CCGC (-3/-1)\n"
            "TaqII  GACCGA (11/9),CACCCA (11/9)\n\n\t TYPE I ENZYMES\nEcoKI  AACNNNNNNGTGC\n":
                "AciI=CCGC | TaqII:1=GACCGA | TaqII:2=CACCCA | EcoKI=AACNNNNNNGTGC",
            "Motif Name\tConsensus\tP-value\t# of Target Sequences with Motif(of 9)\n"
            "X(Zf)/y/Homer\tAAASYGAAASY\t1e-9\t7.0\n": "X(Zf)/y/Homer=AAASYGAAASY",
            ">TGASTCA\t1-TGASTCA\t6.0\t-99\n0.1\t0.1\t0.1\t0.7\n": "1-TGASTCA=TGASTCA",
            "Dam GATC\nHinc II GTAC\nGAATTC EcoRI\n": "Dam=GATC | Hinc II=GTAC | EcoRI=GAATTC",
            "Data\nEnzyme,Recognition,Cut,-\nEcoRI,GAATTC,G^AATTC,1\n": "EcoRI=GAATTC",
            "GAATTC\nRGCY\nx,GATC\n": "GAATTC=GAATTC | RGCY=RGCY | x=GATC",
            "x,A,AGCT\ny,B,GATC\n": "x=AGCT | y=GATC",
        })

    def test_peptides(self):
        self.check({"PEPTIDE\nsamPLER\n": "PEPTIDE=PEPTIDE | samPLER=samPLER",
                    "Protein,Modified sequence,Sequence\nALB,_LVNEK_,LVNEK\n": "ALB=LVNEK",
                    "GAPDH\tCX(2)C\n": "GAPDH=CXXC", "tag YPYDVPDYA\n": "tag=YPYDVPDYA",
                    ">p\nIK\nVAV\n": "p=IKVAV", "NAME,SEQUENCE\nt,DYKDE\n": "t=DYKDE"},
                   "--protein")
        for text in ["SIINFEKL OVA\n", "MKWVTFISLL FLFSSAYSRG VF\n"]:
            self.assertIn("last word", self.load("--protein", "-f", self.write("m", text))[1])
        self.assertIn("X(3)", self.refusal("dna", "--protein", "-p", "C-x(2)-C"))

    def test_a_guess_or_a_skip_is_said_once(self):
        for text, wanted, said in [
            (f"No site,NA\nb,{A}\nc,nan\nd,\ne,N/A\nf,-\n", f"b={A}",
             'm:1: "No site" has NA in place of a motif, and is skipped, as are 4 more'),
            (f"p {A}\nq -\n", f"p={A}", 'm:2: "q" has -'),
            (f"name,fwd,rev\np,NA,{B}\nq,{A},{B}\n", f"p:rev={B} | q:fwd={A} | q:rev={B}", "m:2:"),
            (f"name,barcode,sequence\np,{A},{B}\n", f"p={B}", "column 2 looks like a motif too"),
            (f"p,{A},ACGTACGT\n", f"p={A}", "column 3"), (f"p {A} ACGTACGT\n", f"p={A}", "PAM"),
            (f"p,ACGCTC,{A}\n", f"p={A}", "column 2"), (f"p {A} ACGCTC\n", f"p={A}", "PAM"),
            ("CAT GGTCTC\nTAT GGTCTC\n", "CAT=GGTCTC | TAT=GGTCTC", "taken as a name"),
            ("s ACGTACGTAC TTGACCAAGT\n", "s:1=ACGTACGTAC | s:2=TTGACCAAGT", "as two motifs"),
            ("a,NNNN\nb,N{3}\n", "a=NNNN | b=NNN", "all N"),
        ]:
            motifs, warnings = self.load("-f", self.write("m", text))
            self.assertEqual((motifs, warnings.count("\n")), (wanted, 1), text)
            self.assertIn(said, warnings)

    def test_a_slip_is_an_error_wherever_it_is(self):
        slip = A[:9] + "X" + A[10:]
        for text in [f"p {slip} {B}\n", f"p {B} {slip}\n", f"p,{slip},{B}\nq,{A},{B}\n",
                     f"p,{B},{slip}\n", f"name,forward,reverse\np,{slip},{B}\n",
                     f"Gene,guide,PAM\nGANAB,{slip},TGG\n"]:
            self.assertIn("'X' is not", self.refusal("dna", "-f", self.write("m", text)), text)
        self.assertIn("title", self.refusal("dna", "-f", self.write("m", f"All that can go\n{A}")))
        headed = self.write("m", f"name,sequence\np,{slip}\nq,{A}\n")
        self.assertNotIn("title", self.refusal("dna", "-f", headed))
        staden = self.write("m", REBASE.format("staden") + "AatII/GACGT'C//\n")
        self.assertIn("bionet and proto", self.refusal("dna", "-f", staden))
        places = self.write("m", "chr1\t1\t9\tp\t1\t+\n")
        self.assertIn("bedtools", self.refusal("dna", "-f", places))
