"""Feeds are known by their content, and what cannot be used is never passed over in silence."""

import gzip
import itertools
import json
import re
import sys
import unittest
from pathlib import Path

from support.command import CommandTest, reads_json

sys.path.append(str(Path(__file__).parent))
from samples import FEEDS, JSON, LINES, MD5, TEXTS  # noqa: E402

needs_json = unittest.skipUnless(reads_json(), "built without Jansson")


class Feeds(CommandTest):
    def read(self, text, *options):
        """The entries, and the messages."""
        done = self.trawl("list", "--json", "--ioc", "-f", self.write("feed", text), *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        rows = map(json.loads, done.stdout.splitlines())
        return ([row["pattern"] + (row["label"] and "=" + row["label"]) for row in rows],
                done.stderr.decode())

    def refused(self, text, *options):
        return self.refusal("list", "--ioc", "-f", self.write("feed", text), *options)

    def check_shapes(self, names):
        for name in names:
            text, entries, left_out = FEEDS[name]
            for saved in [text, "\ufeff" + text.replace("\n", "\r\n"), text.rstrip("\n"),
                          "```\n" * (name in JSON) + text + "\n```\n",
                          gzip.compress(text.encode("utf-16"))]:
                with self.subTest(name):
                    found, said = self.read(saved)
                    self.assertEqual(found, entries)
                    warning = rf"trawl: warning: feed: {left_out} \w+ \w+ left out; .*\n"
                    self.assertRegex(said, rf"\A{warning if left_out else ''}\Z")

    def test_each_shape_of_lines_or_table_gives_its_indicators(self):
        self.check_shapes(name for name in FEEDS if name not in JSON)

    @needs_json
    def test_each_shape_of_json_gives_its_indicators(self):
        self.check_shapes(JSON)

    def test_feeds_of_lines_may_be_joined_end_to_end(self):
        names = ["plain", "hosts", "dnsmasq", "unbound", "drop", "tor", "pairs", "several"]
        expected = {entry.split("=")[0] for name in names for entry in LINES[name][1]}
        for first in range(len(names)):
            text = "".join(LINES[name][0] for name in names[first:] + names[:first])
            self.assertEqual({entry.split("=")[0] for entry in self.read(text)[0]}, expected)

    def test_what_follows_a_long_start_of_another_shape_is_still_read(self):
        rest = "0.0.0.0 a.example\n||b.example^\nc.example CNAME .\nd.example e.example\nx.exe\n"
        for line in ["n{}.example\n", "n{}.example,kit\n", "n{}.example\t5\n", "||n{}.example^\n"]:
            found, _ = self.read("".join(map(line.format, range(300))) + rest)
            self.assertEqual(found[300:], [f"{name}.example" for name in "abcde"] + ["x.exe"], line)

    def test_texts_stay_whole(self):
        self.assertEqual(self.read("\n".join(TEXTS)), (TEXTS, ""))
        for text in TEXTS:
            self.assertEqual(self.read(text + "\nevil.exe\n"), ([text, "evil.exe"], ""))
        urls = [f"http://{name}.example/x;id=1" for name in "abc"]
        self.assertEqual(self.read("\n".join(urls)), (urls, ""))
        agents = [f"Mozilla/5.0 (compatible; {name}; http://{name}.example/)" for name in "abc"]
        self.assertEqual(self.read("\n".join(agents)), (agents, ""))

    def test_an_indicator_within_a_text_is_pointed_out(self):
        found, said = self.read("a.example\ndeny from 203.0.113.7\n")
        self.assertEqual(found[1], "deny from 203.0.113.7")
        self.assertIn("feed:2: 'deny from 203.0.113.7' is matched as one text", said)

    def test_so_is_one_that_is_named_bracketed_or_has_a_wildcard(self):
        for line, doubt in [("Some Org:203.0.113.0-203.0.113.255", "is matched as one text"),
                            (f"MD5 (evil.exe) = {MD5}", "is matched as one text"),
                            ("(bad.example)", "has brackets"), ("ad*.example", "has a *"),
                            ("*@bad.example", "has a *"), ("http://bad.example/*", "has a *"),
                            ("“bad.example”", "or quotes"), ("bad[.example", "is defanged"),
                            ("hxxp//bad.example/x", "is defanged"), ("203.0.113.7<br>", "markup"),
                            ("<td>bad.example</td>", "markup"),
                            ("[203.0.113.7,203.0.113.8]", "is matched as one text"),
                            ("2001:db8::/129", "no valid address"), (MD5[1:], "too few")]:
            found, said = self.read(f"a.example\n{line}\n")
            self.assertEqual(found[1], line)
            self.assertIn(f"feed:2: '{line[:20]}", said)
            self.assertIn(doubt, said)
        self.assertEqual(self.read("*.a.example\n203.0.113.*\n[2001:db8::7]\n")[1], "")

    def test_each_damaged_address_or_digest_is_counted_however_long_the_list(self):
        """Most lines of a long list take a quicker way."""
        good, bad = [MD5, "1.example", "0.de", "x.exe", "203.0.113.7/x", "203.0.113.4-9"], []
        for place, number in itertools.product(range(4), [*range(1000), "0255", "1000", ""]):
            parts = ["1", "22", "255", "4"]
            parts[place] = str(number)
            (good if number in range(256) else bad).append(".".join(parts))
        bad.remove(".22.255.4")  # it does not begin as an address does
        for length in range(100):
            (good if length <= 32 else bad).append(f"203.0.113.0/{length}")
        bad += ["203.0.113", "1.2.3.4.5", "203.0.113.x", "203.0.113.9-4", MD5[1:], MD5 + "f"]
        self.assertEqual(self.read("\n".join(good))[1], "")
        said = self.read("\n".join(good + bad + good))[1]
        self.assertIn(f"feed:{len(good) + 1}: '256.22.255.4' is no valid address", said)
        self.assertIn(f"the first of {len(bad)} doubtful entries", said)

    def test_each_list_has_its_own_warning_of_doubts(self):
        self.write("other", "203.0.113.256\n")
        self.assertRegex(self.read("ad*.example\n", "-f", "other")[1],
                         r"\A.* feed:1: .*\n.* other:1: .*itself\n\Z")

    @needs_json
    def test_a_record_is_placed_only_if_it_has_a_line_of_its_own(self):
        self.assertIn("line 2 has 'x'", self.read('{"ip":"::7"}\n{"ip":"x"}\n')[1])
        self.assertIn("left out; it has 'x'", self.read('[{"ip":"::7"},\n{"ip":"x"}]\n')[1])

    def test_an_international_name_has_its_other_form_or_else_a_warning(self):
        """Which, is an option of the build."""
        done = self.trawl("grep", "--ioc", "-e", "bücher.example", input="xn--bcher-kva.example\n")
        self.assertIn((done.returncode, done.stderr.split(b",")[0]),
                      [(0, b""), (1, b"trawl: warning: without libidn2")])

    def test_a_row_that_is_longer_than_the_header_is_pointed_out(self):
        self.assertIn("feed:3: 'b.example' lies past the last column",
                      self.read("threat,ioc\nkit,a.example\nold, new,b.example\n")[1])

    def test_each_list_has_one_warning_with_the_count_and_the_first_line(self):
        self.write("other", "||a.example^\n/x*/\n")
        self.assertEqual(self.read("||a.example^\nb.example##p\n/ad*\n", "-f", "other")[1],
                         "trawl: warning: feed: 2 lines are left out; the first: line 2 has "
                         "'b.example##p'\n"
                         "trawl: warning: other: 1 line is left out; line 2 has '/x*/'\n")

    def test_content_without_an_indicator_is_an_error(self):
        for text, words in [("127.0.0.1 localhost\n", "no indicator"),
                            ("[Adblock Plus]\n@@||ok.example^\n##.ad\n", "no indicator"),
                            ("ip,note\n,x\n", "no indicator"),
                            ("\n<!DOCTYPE html>\n<p>Too Many Requests", "web page"),
                            ("<!-- x -->\n<html lang=en>", "web page"), ("<HTML>", "web page"),
                            ("<center><h1>403 Forbidden</h1></center>", "web page"),
                            ("version https://git-lfs.github.com/spec/v1\nsize 9", "git lfs pull"),
                            ('alert ip any any -> ::7 any (msg:"x"; sid:1;)', "no indicator"),
                            ("404: Not Found", "server's error"),
                            ("error code: 1020", "server's error"),
                            ("Too Many Requests\n", "server's error"), ("<?xml version", "XML")]:
            self.assertRegex(self.refused(text, "-e", "oak"), "feed: .*" + words)

    def test_a_feed_that_is_empty_today_is_no_error(self):
        for text in ["", "# none\n", "; none\n", "first_seen,dst_ip\n"] + ["[]"] * reads_json():
            self.assertEqual(self.read(text, "-e", "oak"), (["oak"], ""))

    @needs_json
    def test_json_that_is_damaged_or_past_a_limit_is_refused(self):
        for text, words in [('[\n"a.example",\n"b.exa', "feed:3: .*cut short"),
                            ('{"ip":"203.0.113.7"}\n{"ip":}\n', "feed:2: .*damaged"),
                            ('{"ip":"203.0.113.7"}\noops\n', "feed:2: .*damaged"),
                            ('{"ip":"203.0.113.7","ip":"203.0.113.8"}', "duplicate"),
                            ('{"message":"slow down","documentation_url":"https://f.example/a"}',
                             "no indicator"), ('{"data":"No results"}', "no indicator"),
                            ("[" * 65 + '"a.example"' + "]" * 65, "limit of 64 levels"),
                            ("[" * 10**6, "limit of 64 levels")]:
            self.assertRegex(self.refused(text), words)
        self.assertEqual(self.read("[" * 64 + '"a.example"' + "]" * 64)[0], ["a.example"])

    @needs_json
    def test_a_json_value_past_the_limit_is_refused(self):
        piece = gzip.compress(b" " * (1 << 20) + b"\n")
        self.assertIn("limit of 512 MiB", self.refused(gzip.compress(b'["a",') + piece * 512))

    @needs_json
    def test_columns_name_the_keys_of_json(self):
        text = '[{"url":"http://a.example/x","seen":{"by":"b.example","as":"kit"}}]'
        self.assertEqual(self.read(text, "--column=by", "--label-column=as")[0], ["b.example=kit"])
        self.assertIn("no indicator", self.refused(text, "--column=domain"))

    def test_a_chosen_column_has_pairs_and_a_label_too(self):
        text = f"threat,first,second\nkit,a.example,x.exe|{MD5}\n"
        self.assertEqual(self.read(text, "--column=second")[0], ["x.exe=kit", MD5 + "=kit"])
        self.assertEqual(self.read("ip,who\n203.0.113.7,me\n", "--label-column=who")[0],
                         ["203.0.113.7=me"])
        zeek = "#fields\tindicator\tindicator_type\tmeta.expire\n::7\tIntel::ADDR\t60\n"
        self.assertEqual(self.read(zeek, "--label-column=meta.expire")[0], ["::7=60"])
        self.assertIn("'who'", self.refused("203.0.113.7 me\n", "--label-column=who"))

    def test_without_ioc_a_feed_is_read_as_lines_with_a_warning(self):
        for name, (text, _, _) in FEEDS.items():
            done = self.trawl("count", "--json", "--trim", "-f", self.write("feed", text))
            lines = dict.fromkeys(filter(None, map(str.strip, text.splitlines())))
            with self.subTest(name):
                self.assertEqual([json.loads(row)["pattern"] for row in done.stdout.splitlines()],
                                 list(lines))
                self.assertEqual(len(re.findall(b"warning: feed: .*--ioc", done.stderr)), 1)
        for text in ["a.example\n203.0.113.7\n", "\n".join(TEXTS), "oak\nelm\nsee a.example\n"]:
            self.assertNotIn(b"--ioc", self.trawl("count", "-f", self.write("list", text)).stderr)

    def test_a_long_line_of_signs_takes_linear_time(self):
        for start, piece in [("", "a.example,"), ("http://a.example/", ",x"), ("x", "|"),
                             ("x", " #"), ("0.0.0.0", " a.example"), ("x", "\t1"), ("x ", "("),
                             ("||a.", "*")]:
            self.write("feed", "a.example\n" + start + piece * 100000)
            self.output("list", "--ioc", "-f", "feed", timeout=30)
