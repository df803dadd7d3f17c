"""The work that languages cost, counted in the server's trace: folders listed and grammars compiled."""

import contextlib
import fcntl
import signal
import time
from collections.abc import Callable, Iterator

from client import PATIENCE, WINDOWS, ServerTest, frame, grammar, span


class Work(ServerTest):
    def setUp(self) -> None:
        super().setUp()
        self.save(".lexlight/toy.lexl", grammar("keyword"))
        self.log = self.folder / "log"
        with self.log.open("wb") as log:
            self.client = self.start("--log", "trace", stderr=log).initialize()
        self.marks = 0

    def work_since_last_asked(self) -> list[str]:
        """The trace, up to a line that is provoked for the purpose."""
        self.marks += 1
        self.client.edit(f"mark:{self.marks}", None, "")
        deadline = time.monotonic() + PATIENCE
        while f"mark:{self.marks}," not in (trace := self.log.read_text()):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)
        self.assertNotIn("were dropped", trace)
        # A path of Windows has its backslashes doubled there.
        trace = trace.replace("\\\\", "/")
        return trace.split(f"mark:{self.marks},")[0].split(f"mark:{self.marks - 1},")[-1].splitlines()

    def open_in_folders(self, count: int) -> list[str]:
        uris = [self.uri(f"many/{number}/a.toy") for number in range(count)]
        for uri in uris:
            self.assertEqual(self.client.request("lexlight/language", {"uri": uri})["name"], "toy")
            self.client.open(uri, "word")
            self.assertEqual(self.client.kinds(uri), ["keyword"])
        return uris

    def test_opening_costs_the_same_however_many_folders_are_open(self) -> None:
        started = time.monotonic()
        self.open_in_folders(300)
        work = self.work_since_last_asked()
        # A file's ancestors and the user's folder, for the question and for the document; and the watcher's rounds.
        own = 2 * (len((self.folder / "many/0/a.toy").parents) + 1)
        rounds = (time.monotonic() - started) / 0.3 + 1
        self.assertLessEqual(sum("listing" in line for line in work), 300 * own + 100 * rounds)
        self.assertEqual(sum("compiling" in line for line in work), 1)

    def test_nothing_is_watched_for_closed_documents(self) -> None:
        unclaimed = self.uri("notes/a.txt")
        self.assertIsNone(self.client.request("lexlight/language", {"uri": unclaimed}))
        for uri in self.open_in_folders(20):
            self.client.close(uri)
            self.client.diagnostics(uri, lambda it: "version" not in it)
        self.client.notify("lexlight/forget", {"uri": unclaimed})
        # A document with no place keeps the user's folder watched, which shows when a round has passed.
        self.client.open("untitled:1", "")
        work = []
        while sum("config/lexlight" in line for line in work) < 4:
            work = self.work_since_last_asked() + work
            if any(".lexlight" in line for line in work):
                work = []
                self.assertLess(self.marks, 600, "a project's folder is still watched")
            time.sleep(0.1)

    def test_a_grammar_edit_compiles_once_and_one_question_lists_each_folder_once(self) -> None:
        uris, rules = self.open_in_folders(30), self.uri(".lexlight/toy.lexl")
        self.client.open(rules, grammar("keyword"))
        self.client.diagnostics(rules)
        self.work_since_last_asked()
        self.client.edit(rules, span(3, 7, 3, 14), "number")
        self.client.recoloured(uris[0], ["number"])
        self.assertEqual([self.client.kinds(uri) for uri in uris], [["number"]] * 30)
        self.assertEqual(sum("compiling" in line for line in self.work_since_last_asked()), 1)

        self.client.request("lexlight/languageOfEach", {"documents": [{"uri": it} for it in uris * 30]})
        self.assertLess(sum("many/.lexlight" in line for line in self.work_since_last_asked()), 30)

    @contextlib.contextmanager
    def unanswering(self, name: str) -> Iterator[Callable[[], None]]:
        """While a file is leased, the system makes whoever opens it wait, and tells the holder."""
        if WINDOWS:
            self.skipTest("Wine does not wait for a lease")
        told = []
        self.addCleanup(signal.signal, signal.SIGIO, signal.signal(signal.SIGIO, lambda *_: told.append(True)))

        def wait_for_reader() -> None:
            deadline = time.monotonic() + PATIENCE
            while not told:
                self.assertLess(time.monotonic(), deadline)
                time.sleep(0.01)

        with (self.folder / name).open() as leased:
            fcntl.fcntl(leased, fcntl.F_SETLEASE, fcntl.F_WRLCK)
            yield wait_for_reader

    def test_a_grammar_is_painted_while_it_is_being_checked(self) -> None:
        uri, line = self.uri("top.lexl"), [span(0, 0, 1, 0)]
        self.save("base.lexl", grammar("string"))
        self.client.open(uri, "\n")
        # In one write, so that the first range is likely to be answered out of turn.
        folds = self.client.message("textDocument/foldingRange", {"textDocument": {"uri": uri}})
        spans = self.client.message("lexlight/spans", {"textDocument": {"uri": uri}, "ranges": line})
        self.client.write(frame(folds) + frame(spans))
        self.assertEqual(self.client.response(spans["id"])["result"]["data"], [])
        self.client.response(folds["id"])
        self.client.diagnostics(uri)
        with self.unanswering("base.lexl") as wait_for_reader:
            self.client.edit(uri, span(1, 0), '%import "base.lexl"\n%bad\n')
            wait_for_reader()
            self.client.edit(uri, span(0, 0), "// note")
            self.assertEqual(self.client.ask("lexlight/spans", uri, ranges=line)["styles"][0]["type"], "comment")
            self.assertEqual(self.client.unread, [])

    def test_a_folder_that_does_not_answer_holds_up_no_other(self) -> None:
        stuck, free = self.uri("slow/a.other"), self.uri("a.toy")
        self.save("slow/.lexlight/other.lexl", grammar("string", "*.other"))
        with self.unanswering("slow/.lexlight/other.lexl") as wait_for_reader:
            self.client.open(stuck, "word")
            wait_for_reader()
            self.client.open(free, "word")
            self.assertEqual(self.client.kinds(free), ["keyword"])
            for kind in ["number", "comment", "type"]:
                self.save(".lexlight/toy.lexl", grammar(kind))
                self.client.recoloured(free, [kind])
            self.assertNotIn(stuck, str(self.client.unread))
        self.assertEqual(self.client.kinds(stuck), ["string"])
