import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.antlr.v4.Tool;
import org.antlr.v4.parse.ANTLRParser;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.LexerNoViableAltException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.LexerATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.Rule;

/** Answers the questions of scanners.py with ANTLR's own lexer. */
public final class Matches {
    /** Matches in a row that take no text, after which the lexer is taken to be in a loop. */
    private static final int STALLS = 16;

    private static LexerInterpreter lexer;

    public static void main(String[] arguments) throws Exception {
        var questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = questions.readLine(); line != null; line = questions.readLine()) {
            String[] words = line.split("\t");
            Path path = Path.of(words[1]);
            System.out.println(switch (words[0]) {
                case "load" -> load(path);
                case "time" -> time(Files.readString(path));
                default -> Files.writeString(Path.of(words[2]), scan(Files.readString(path)));
            });
        }
    }

    private static String load(Path path) {
        Tool tool = new Tool(new String[] {"-encoding", "UTF-8", "-lib", path.getParent().toString()});
        Grammar grammar;
        try {
            Grammar whole = tool.loadGrammar(path.toString());
            grammar = whole.isCombined() ? whole.implicitLexer : whole;
            if (tool.getNumErrors() > 0) {
                return "refused";
            }
            lexer = grammar.createLexerInterpreter(CharStreams.fromString(""));
        } catch (RuntimeException | StackOverflowError failure) {
            return "refused";
        }
        lexer.removeErrorListeners();
        boolean hasCode = grammar.isLexer() && grammar.getOptionString("superClass") != null;
        for (Rule rule : grammar.rules.values()) {
            hasCode |= rule.ast.getNodesWithType(ANTLRParser.ACTION).size() > 0;
            hasCode |= rule.ast.getNodesWithType(ANTLRParser.SEMPRED).size() > 0;
        }
        return hasCode ? "code" : "plain";
    }

    /** Nanoseconds for the tokens of a text that is decoded already. */
    private static String time(String text) {
        lexer.setInputStream(CharStreams.fromString(text));
        long start = System.nanoTime();
        while (lexer.nextToken().getType() != Token.EOF) {
            // Only the time counts.
        }
        return Long.toString(System.nanoTime() - start);
    }

    /** A row for each match, skipped or not, up to the first error. */
    private static String scan(String text) {
        LexerATNSimulator plain = lexer.getInterpreter();
        Recorder recorder = new Recorder(plain, text);
        lexer.setInputStream(CharStreams.fromString(text));
        lexer.setInterpreter(recorder);
        try {
            while (lexer.nextToken().getType() != Token.EOF) {
                // The recorder sees what the lexer skips, too.
            }
        } catch (IllegalStateException | java.util.EmptyStackException stop) {
            recorder.rows.append(stop instanceof IllegalStateException ? stop.getMessage() : "undefined").append('\n');
        }
        lexer.setInterpreter(plain);
        return recorder.rows.toString();
    }

    private static final class Recorder extends LexerATNSimulator {
        final StringBuilder rows = new StringBuilder();
        private final int[] codePoints;
        private int bytes;
        private int stalls;

        Recorder(LexerATNSimulator plain, String text) {
            super(lexer, plain.atn, plain.decisionToDFA, new PredictionContextCache());
            codePoints = text.codePoints().toArray();
        }

        @Override
        public int match(CharStream input, int mode) {
            int start = input.index();
            int type;
            try {
                type = super.match(input, mode);
            } catch (LexerNoViableAltException failure) {
                throw new IllegalStateException("error");
            }
            stalls = input.index() == start ? stalls + 1 : 0;
            if (stalls > STALLS) {
                throw new IllegalStateException("undefined");
            }
            for (int index = start; index < input.index(); index++) {
                int code = codePoints[index];
                bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
            }
            if (stalls == 0) {
                rows.append(bytes).append(' ').append(name(type)).append('\n');
            }
            return type;
        }

        /** A star for a piece of a longer token, which has no name of its own. */
        private static String name(int matched) {
            if (lexer._type == LexerInterpreter.MORE) {
                return "*";
            }
            int type = lexer._type > 0 || lexer._type == Token.EOF ? lexer._type : matched;
            String name = lexer.getVocabulary().getSymbolicName(type);
            boolean isImplicit = name == null || name.startsWith("T__");
            return isImplicit ? lexer.getVocabulary().getDisplayName(type) : name;
        }
    }
}
