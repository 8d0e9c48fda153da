"""Small feeds of each shape, made up after the real ones, and what each is to give.

A sample is its text, its entries as "pattern" or "pattern=label", and how many of its lines or
records are left out."""

import json

MD5, SHA1, SHA256 = "0123456789abcdef" * 2, "89abcdef01" * 4, "fedcba9876543210" * 4

LINES = {
    "plain": (f"# feed\nbad[.]example\n203.0.113.0/24\n\n{MD5}\nhxxp://a.example/x\n",
              ["bad.example", "203.0.113.0/24", MD5, "http://a.example/x"], 0),
    "hosts": ("127.0.0.1 localhost\n127.0.0.1\tlocalhost.localdomain local\n::1 ip6-localhost\n"
              "255.255.255.255 broadcasthost\nfe80::1%lo0 localhost\nff02::1 ip6-allnodes\n"
              "0.0.0.0 0.0.0.0\n0.0.0.0 a.example b.example #ads\n127.0.0.1\tc.example\n"
              ":: d.example\n127.0.1.1 desk\n203.0.113.7 e.example\n",
              ["a.example=ads", "b.example=ads", "c.example", "d.example", "203.0.113.7",
               "e.example"], 1),
    "hosts-with-tabs": ("127.0.0.1\ta.example\n127.0.0.1\tb.example\n",
                        ["a.example", "b.example"], 0),
    "adblock": ("[Adblock Plus 2.0]\n! Title: miners\n!x\n||a.example^\n||b.example^$third-party\n"
                "||c.example/m.js\n|https://d.example/p|\n@@||ok.example^\n||203.0.113.7^\n"
                "||gone.example^$badfilter\ne.example\nf.example^$important\n"
                "ok.example##.banner\n##.ad\n/ads/banner\n||ad*.example^\n"
                ".info^$domain=x.example\n",
                ["a.example", "b.example", "c.example/m.js", "https://d.example/p", "203.0.113.7",
                 "e.example", "f.example"], 5),
    "dnsmasq": ("address=/a.example/b.example/0.0.0.0\nserver=/c.example/\nlocal=/d.example/\n"
                "address=/e.example/#\nserver=/ok.example/#\naddress=/#/\n",
                [f"{name}.example" for name in "abcde"], 1),
    "unbound": ('server:\n  local-zone: "a.example." always_nxdomain\n'
                'local-data: "b.example. A 0.0.0.0"\nlocal-zone: "ok.example" always_transparent\n'
                'local-zone: "fine.example" transparent\n'
                'zone "c.example" { type master; file "null"; };\n',
                ["a.example", "b.example", "c.example"], 0),
    "rpz": ("$TTL 30\n$ORIGIN rpz.test.\n@ IN SOA ns.test. me.test. (\n 1 ; serial\n 3600\n 60 )\n"
            "  IN NS localhost.\n@ NS ns1\n;blocked\na.example CNAME . ; dropper, seen in May\n"
            "*.a.example 300 IN CNAME *.\nb.example.rpz.test. cname rpz-drop.\n"
            "ok.example CNAME rpz-passthru.\nc.example A 192.0.2.1\n"
            "24.0.113.0.203.rpz-ip CNAME .\n48.zz.5.db8.2001.rpz-ip CNAME .\n"
            "128.7.zz.db8.2001.rpz-nsip CNAME .\nns.d.example.rpz-nsdname CNAME .\n"
            "$ORIGIN example.rpz.test.\ne CNAME .\n$INCLUDE more\n",
            ["a.example=dropper, seen in May", "*.a.example", "b.example", "c.example",
             "203.0.113.0/24", "2001:db8:5::/48", "2001:db8::7/128", "ns.d.example", "e.example"],
            1),
    "answers": ("a.example. 60 IN A 203.0.113.7\n", ["a.example", "203.0.113.7"], 0),
    "drop": ("; DROP List 2031/03/14\n; Expires: Fri, 14 Mar\n203.0.113.0/24 ; SBL1\n"
             "198.51.100.0/25 ; SBL2\n", ["203.0.113.0/24=SBL1", "198.51.100.0/25=SBL2"], 0),
    "drop-of-one": ("; DROP\n203.0.113.0/24 ; SBL1\n", ["203.0.113.0/24=SBL1"], 0),
    "tor": (f"@type tordnsel 1.0\nExitNode {SHA1.upper()}\nPublished 2031-03-14 07:07:09\n"
            "LastStatus 2031-03-14 08:03:23\nExitAddress 203.0.113.7 2031-03-14 08:07:19\n",
            ["203.0.113.7"], 0),
    "counts": ("# IP\tnumber of lists\n#\n203.0.113.7\t10\n203.0.113.8\t3\n",
               ["203.0.113.7=10", "203.0.113.8=3"], 0),
    "notes": (f"a.example (dropper)\nb.example # c2 of x.example\n203.0.113.7 scanner, loud\n"
              f"{MD5};Report http://blog.example/1 x.dll\n{SHA1}  Trojan.Agent\n"
              f"{SHA256}:512:Win.Test\nhttp://c.example/a,b?x=1;y=2 kit\nhttp://d.example/a;kit\n"
              "evil.exe;loader\nGlobal\\m 1 # mutex\ne.example:8080 - panel\n127.0.0.2 5\n",
              ["a.example=dropper", "b.example=c2 of x.example", "203.0.113.7=scanner, loud",
               f"{MD5}=Report http://blog.example/1 x.dll", f"{SHA1}=Trojan.Agent",
               f"{SHA256}=512:Win.Test", "http://c.example/a,b?x=1;y=2=kit",
               "http://d.example/a=kit", "evil.exe=loader", "Global\\m 1=mutex",
               "e.example:8080=panel", "127.0.0.2=5"], 0),
    "several": ("a.example, b[.]example;203.0.113.7 2001:db8::7 # all\n"
                'http://c.example/x,http://d.example/y\n"e.example", "f.example"\n'
                "198.51.100.4 - 198.51.100.9\n192.0.2.0 255.255.255.0\n",
                ["a.example=all", "b.example=all", "203.0.113.7=all", "2001:db8::7=all",
                 "http://c.example/x", "http://d.example/y", "e.example", "f.example",
                 "198.51.100.4 - 198.51.100.9", "192.0.2.0/255.255.255.0"], 0),
    "ranges-in-words": ("192.0.2.0 /24 a\n192.0.3.0 / 24\n192.0.4.0/ 24, 192.0.5.1 to 192.0.5.9\n"
                        "192.0.6.1–192.0.6.9\n192.0.7.1 – 192.0.7.9 # b\n192.0.8.1 – 9\n"
                        "192.0.9.1 /gate.php\n192.0.9.2 to block\n",
                        ["192.0.2.0/24=a", "192.0.3.0/24", "192.0.4.0/24",
                         "192.0.5.1-192.0.5.9", "192.0.6.1-192.0.6.9", "192.0.7.1-192.0.7.9=b",
                         "192.0.8.1=– 9", "192.0.9.1=/gate.php", "192.0.9.2=to block"], 0),
    "commas-in-notes": ("203.0.113.7 # like this, a.example\n203.0.113.8 # and, b.example\n",
                        ["203.0.113.7=like this, a.example", "203.0.113.8=and, b.example"], 0),
    "noted-files": ("Evil.Com kit\n203.0.113.7 c2\nx.exe dropper\ncmd.exe /c x\n",
                    ["Evil.Com=kit", "203.0.113.7=c2", "x.exe=dropper", "cmd.exe /c x"], 0),
    "pairs": (f"evil.exe|{MD5}\na.example|203.0.113.7\n203.0.113.8|443\n",
              ["evil.exe", MD5, "a.example", "203.0.113.7", "203.0.113.8|443"], 0),
    "report": (f"- a.example\n  12 203.0.113.7\nDomain: b.example\nsha256:{SHA256}\n"
               "64500 | Net | 203.0.113.8 | ssh\n",
               ["a.example", "203.0.113.7", "b.example", SHA256, "203.0.113.8"], 0),
    "expressions": ("\\\\usb\\.sys;80\nTemp\\\\a b\\.exe$;45\n\\\\av[0-9]+\\.exe;45\n",
                    ["\\usb.sys=80", "Temp\\a b.exe=45"], 1),
    "column-of-texts": ("IOC\nx.exe\nlock\na[.]example\n", ["x.exe", "lock", "a.example"], 0),
    "some-quoted": ('a.example, b.example\n"Bot/1 (X, Y)"\n"say ""x"""\n"q"\nc[.]example\n',
                    ["a.example", "b.example", "Bot/1 (X, Y)", 'say "x"', '"q"', "c.example"], 0),
    "files-with-notes": ("a.example b.example\nx.exe\tkit\ny.dll,worm\nz.js|file|x\n",
                         ["a.example", "b.example", "x.exe=kit", "y.dll=worm", "z.js=file|x"], 0),
    "prose": ("• 203.0.113[.]7 port 443 - a[.]example\nFrom: (hxxp://b[.]example/x).\n"
              "c.example # not ok[.]example\n| `d[.]example` | c2 |\n| x.exe | kit |\n"
              "64500 | Net (UK) | 203.0.113.8\nbob(at)e{dot}example\n",
              ["203.0.113.7=port 443 - a[.]example", "a.example=port 443 - a[.]example",
               "http://b.example/x", "From: (http://b.example/x).", "c.example=not ok[.]example",
               "d.example", "203.0.113.8", "bob@e.example"], 1),
    "pi-hole": ("(^|\\.)a\\.example$\n(\\.|^)b\\.example$\n^c\\.example$\n^ad[0-9]*\\.\n",
                ["a.example", "b.example", "c.example"], 1),
    "hosts-with-addresses": ("0.0.0.0 203.0.113.7\n0.0.0.0 255.0.0.0\n",
                             ["203.0.113.7", "0.0.0.0/255.0.0.0"], 0),
    "zeek-with-notices": (
        "#separator \\x09\n#fields\tindicator\tindicator_type\tmeta.source\tmeta.do_notice\t"
        "meta.desc\n#a.example\tIntel::DOMAIN\tgone\nb.example\tIntel::DOMAIN\tf.example\tF\ta, b\n"
        "x.exe\tIntel::FILE_NAME\tf.example\tF\t-\t\n"
        "#fields\tmeta.desc\tindicator\tindicator_type\tmeta.source\nkit\t/g.php\tIntel::URL\tus\n",
        ["b.example=a, b", "x.exe=f.example", "/g.php=us"], 0),
    "zeek-with-blanks": ("#fields indicator indicator_type meta.source\n"
                         "My Agent/1.0 Intel::SOFTWARE us\n203.0.113.7   Intel::ADDR us\n",
                         ["My Agent/1.0=us", "203.0.113.7=us"], 0),
    "zeek-with-no-header": ("x.exe\tIntel::FILE_NAME\tf.example\thttp://f.example/1\n",
                            ["x.exe=f.example"], 0),
    "one-column": ('"domain"\n"a.example"\n"b.example"\n"evil.exe"\n',
                   ["a.example", "b.example", "evil.exe"], 0),
}

TABLES = {
    "zeek": ("#fields\tindicator\tindicator_type\tmeta.source\tmeta.url\tmeta.desc\n"
             "203.0.113.7\tIntel::ADDR\tfeed.example\thttp://feed.example/1\tBOTNET\n"
             "my file.exe\tIntel::FILE_NAME\tFEED\t-\t-\n",
             ["203.0.113.7=BOTNET", "my file.exe=FEED"], 0),
    "titled-comment": ("Export\n# seen,ip\n2031,203.0.113.7,\n", ["203.0.113.7"], 1),
    "urlhaus": ("####\n# Dump (CSV), see https://feed.example/ #\n#\n"
                "# id,dateadded,url,url_status,threat,tags,urlhaus_link,reporter\n"
                '"1","2031-03-14","http://a.example/x,y;z","online","malware_download","elf,mips",'
                '"https://feed.example/url/1/","me.example"\n',
                ["http://a.example/x,y;z=malware_download"], 0),
    "threatfox": ('# "first_seen_utc","ioc_id","ioc_value","ioc_type","fk_malware",'
                  '"malware_printable","reference"\n'
                  '"2031", "1", "203.0.113.7:443", "ip:port", "win.rat", "Rat", "None"\n'
                  '"2031", "2", "a.example", "domain", "js.kit", "Kit", "https://r.example/1"\n'
                  "# Number of entries: 2\n", ["203.0.113.7:443=Rat", "a.example=Kit"], 0),
    "feodo": ('#\n"first_seen_utc","dst_ip","dst_port","malware"\n'
              '"2031","203.0.113.7","443","Bot"\n'
              '"2031","unknown","443","Bot"\n"2031","","80","Bot"\n', ["203.0.113.7=Bot"], 2),
    "bazaar": ('# "first_seen_utc","sha256_hash","md5_hash","file_name","signature","imphash"\n'
               f'"2031", "{SHA256}", "{MD5}", "x.exe", "n/a", "{"a" * 32}"\n',
               [f"{SHA256}=x.exe", f"{MD5}=x.exe"], 0),
    "phrases": ("#ip,ioc\n203.0.113.7,Possible C2 IP\n", ["203.0.113.7=Possible C2 IP"], 0),
    "side-by-side": ("IPs,Files\n203.0.113.7,x.exe\n,y.exe\n203.0.113.8,3\n",
                     ["203.0.113.7", "x.exe", "y.exe", "203.0.113.8"], 0),
    "texts-and-hosts": ("ioc,type,host\nmy lock,mutex,pc.example\n", ["my lock"], 0),
    "phishtank": ("phish_id,url,phish_detail_url,verified,target\n"
                  "1,https://a.example/in,http://feed.example/d?id=1,yes,Bank\n",
                  ["https://a.example/in=Bank"], 0),
    "otx": ('"Indicator type","Indicator","Description"\n"domain","a.example",""\n'
            '"Mutex","Global\\a # b","lock"\n"YARA","rule x {\n}",""\n"CVE","CVE-2031-1",""\n',
            ["a.example", "Global\\a # b=lock", "CVE-2031-1"], 1),
    "misp": (f"uuid,category,type,value,comment\n1,Payload,filename|md5,x.exe|{MD5},drop\n"
             "2,External,link,https://blog.example/1,\n3,Net,regkey|value,HKCU\\Run|x,\n",
             ["x.exe=drop", f"{MD5}=drop", "HKCU\\Run=Net"], 1),
    "titled": ("Feed of May\n\nThreat;IP address;Server\nbot;203.0.113.7;a.example\n",
               ["203.0.113.7=bot", "a.example=bot"], 1),
    "other-words": ("Datum;Ziel;Notiz\n2031-03-14;a.example;Köder\n2031-03-15;b.example;Wurm\n",
                    ["a.example=Köder", "b.example=Wurm"], 0),
    "no-header": ("2031-03-14,domain,a.example,kit,http://r.example/1\n"
                  "2031-03-14,domain,b.example,worm,http://r.example/2\n"
                  "2031-03-15,mutex,lock 7,worm,http://r.example/3\n",
                  ["a.example=kit", "b.example=worm", "lock 7=worm"], 0),
    "first-and-last": ("start_ip,end_ip\n203.0.113.4,203.0.113.9\n",
                       ["203.0.113.4-203.0.113.9"], 0),
    "mostly-texts": ("domain,a.example\nmutex,lock\nfile,x.exe\n",
                     ["a.example", "lock", "x.exe"], 0),
    "ragged": ("a.example,kit\nb.example,kit\nc.example,d.example\n",
               ["a.example=kit", "b.example=kit", "c.example", "d.example"], 0),
    "joined": ("ioc,note\na.example,x\nioc,note\nb.example,y\n", ["a.example=x", "b.example=y"], 0),
    "blocks": ("203.0.113.0\t203.0.113.255\t24\tNet\n192.0.2.0\t192.0.2.255\t24\tOrg\n",
               ["203.0.113.0-203.0.113.255=Net", "192.0.2.0-192.0.2.255=Org"], 0),
}


def indicator(pattern, **more):
    return {"type": "indicator", "id": "indicator--1", "pattern": pattern, **more}


def attribute(kind, value, **more):
    return {"type": kind, "category": "Network activity", "to_ids": True, "value": value, **more}


def document(value):
    return json.dumps(value, indent=1) + "\n"


JSON = {
    "stix": (document({"type": "bundle", "objects": [
        indicator(f"[file:hashes.'SHA-256' = '{SHA256}' AND file:size > 9 AND "
                  "file:name = 'it\\'s.exe' AND file:mime_type = 'text/plain']", name="kit"),
        indicator("([network-traffic:dst_ref.type = 'ipv4-addr' AND network-traffic:dst_ref.value "
                  "IN ('203.0.113.7','203.0.113.8')] FOLLOWEDBY [domain-name:value != 'ok.example'"
                  " AND domain-name:resolves_to_refs[*].value ISSUBSET '192.0.2.0/24']) "
                  "START '2031-03-14T00:00:00Z' STOP t'2031-03-15T00:00:00Z'", description="c2"),
        indicator("[windows-registry-key:key='HKCU\\\\Run' OR url:value LIKE '%a.example/x%' OR "
                  "url:value NOT IN ('http://ok.example/1')]"),
        indicator("[domain-name:value MATCHES '^x.*$' OR domain-name:value = 'b.example']"),
        indicator("rule x { condition: true }", pattern_type="yara"),
        indicator("[domain-name:value = 'old.example']", revoked=True),
        {"type": "malware", "id": "malware--1", "name": "x.example",
         "external_references": [{"url": "https://blog.example/1"}]},
        {"type": "domain-name", "id": "domain-name--1", "value": "c.example"},
        {"type": "observed-data", "id": "observed-data--1",
         "objects": {"0": {"type": "file", "name": "x.dll", "hashes": {"MD5": MD5}}}}]}),
        [f"{SHA256}=kit", "it's.exe=kit", "203.0.113.7=c2", "203.0.113.8=c2", "192.0.2.0/24=c2",
         "HKCU\\Run", "a.example/x", "b.example", "c.example", f"{MD5}=x.dll"], 3),
    "misp-event": (document({"response": [{"Event": {
        "info": "Campaign", "event_creator_email": "me@feed.example",
        "Galaxy": [{"GalaxyCluster": [{"type": "tool", "value": "Tool - T1"}]}],
        "Attribute": [attribute("domain|ip", "a.example|203.0.113.7", comment="c2"),
                      attribute("ip-dst|port", "203.0.113.8|443"),
                      attribute("link", "https://blog.example/1", to_ids=False),
                      attribute("domain", "gone.example", deleted=True)],
        "Object": [{"name": "file", "comment": "", "Attribute": [
            attribute("filename", "x y.exe", to_ids=False), attribute("md5", MD5),
            attribute("size-in-bytes", "512", to_ids=False)]}]}}]}),
        ["a.example=c2", "203.0.113.7=c2", "203.0.113.8|443=Campaign", "x y.exe=Campaign",
         f"{MD5}=Campaign"], 2),
    "array": ('["a.example", "evil.exe", "b\\u00fccher.example", "http:\\/\\/c.example\\/x"]',
              ["a.example", "evil.exe", "bücher.example", "http://c.example/x"], 0),
    "spamhaus-json": ('{"cidr":"203.0.113.0/24","sblid":"SBL1","rir":"arin"}\n{"asn":64500}\n'
                      '{"type":"metadata","size":99999999999999999999,'
                      '"terms":"https://f.example/t"}\n',
                      ["203.0.113.0/24=SBL1"], 1),
    "by-number": (document({"1": [{"url": "http://a.example/x", "threat": "loader", "tags": ["x.y"],
                                   "urlhaus_link": "https://feed.example/url/1/"}],
                            "2": [{"ioc_value": "b.example", "malware": "win.rat",
                                   "malware_printable": "Rat", "reference": None}]}),
                  ["http://a.example/x=loader", "b.example=Rat"], 0),
    "phishtank-json": (document([{"url": "http://a.example/in", "target": "Bank", "details": [
        {"ip_address": "203.0.113.7", "cidr_block": "203.0.113.0/24"}]}]),
        ["http://a.example/in=Bank"], 0),
    "pulse": (document({"name": "Pulse", "site": "feed.example",
                        "references": ["https://blog.example/1"],
                        "indicators": [{"indicator": "a.example", "type": "domain", "title": ""},
                                       {"indicator": "lock", "type": "Mutex", "title": "m"}]}),
              ["a.example=Pulse", "lock=m"], 0),
    "mixed-list": (document({"list": ["a.example", "x.exe", "203.0.113.7"], "types": ["domain"]}),
                   ["a.example", "x.exe", "203.0.113.7"], 0),
    "unknown-keys": (document({"blocked": ["a.example"], "seen": [{"who": "203.0.113.7", "n": 1}],
                               "scores": {"203.0.113.8": "scanner"}}),
                     ["a.example", "203.0.113.7", "203.0.113.8=scanner"], 0),
}

FEEDS = {**LINES, **TABLES, **JSON}

# Each is one text, though it has blanks, signs or something like an indicator in it.
TEXTS = ["Mozilla/5.0 (compatible; Bot/2.0; +http://bot.example/about)",
         "Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/120.0.0.0",
         "C:\\Program Files (x86)\\My App\\x.exe", "C:\\Users\\me\\.ssh;x", "\\\\.\\pipe\\x 1",
         "cmd.exe /c whoami", "install.sh --quiet", "WScript.Shell run", "${jndi:", "/gate.php",
         "{5A3C0000-1111}", "Invoice #12.pdf", "; wget -q", "!important", "a|b", "<script>",
         "name, value", "http://a.example/x,y", "http://a.example/x;id=1#top", "|| true"]
