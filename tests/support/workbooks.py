"""The least that makes a workbook, around parts that a test writes."""

import io
import zipfile

RELATIONSHIP = '<Relationship Id="{}" Type="http://purl.oclc.org/ooxml/{}" Target="{}"/>'


def zip_of(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in members.items():
            archive.writestr(path, content)
    return out.getvalue()


def written_by_hand(rows, strings="", prolog=""):
    """With prefixes, odd paths and the strict form's types, as few programs write it."""
    links = (RELATIONSHIP.format("a", "worksheet", "../s.xml") +
             RELATIONSHIP.format("b", "sharedStrings", "/T.xml"))
    return zip_of({
        "s.xml": f'{prolog}<x:worksheet xmlns:x="x">{rows}</x:worksheet>',
        "t.xml": f"<sst>{strings}</sst>".encode("utf-16"),
        "b/_rels/w.xml.rels": f"<Relationships>{links}</Relationships>",
        "b/w.xml": '<workbook xmlns:q="q"><sheet name="S" sheetId="7" q:id="a"/></workbook>',
        "_rels/.rels": RELATIONSHIP.format("a", "officeDocument", "b/w.xml")})
