import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.parser.JavaTokenizer;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.Comment;
import com.sun.tools.javac.parser.Tokens.Token;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prints the comments, strings and numbers that javac finds in each file named on stdin. */
class Spans extends JavaTokenizer {
  private final String text;
  private final StringBuilder line = new StringBuilder();
  private int charsSeen;
  private int bytesSeen;

  Spans(ScannerFactory factory, String text) {
    super(factory, text.toCharArray(), text.length());
    this.text = text;
  }

  public static void main(String[] arguments) throws IOException {
    var context = new Context();
    JavacFileManager.preRegister(context);
    var errors = new Log.DeferredDiagnosticHandler(Log.instance(context));
    var factory = ScannerFactory.instance(context);
    var paths = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String path; (path = paths.readLine()) != null; errors.getDiagnostics().clear()) {
      try {
        // Without a line end, javac does not announce a last `//` comment.
        String spans = new Spans(factory, Files.readString(Path.of(path)) + "\n").scan();
        System.out.println(errors.getDiagnostics().isEmpty() ? spans : "rejected");
      } catch (CharacterCodingException | IllegalArgumentException invalid) {
        // The second is javac's own failure to place an error in an unclosed string.
        System.out.println("rejected");
      }
    }
  }

  private String scan() {
    for (Token token; (token = readToken()).kind != TokenKind.EOF; ) {
      switch (token.kind) {
        case STRINGLITERAL, CHARLITERAL -> add(token.pos, token.endPos, "string");
        case INTLITERAL, LONGLITERAL, FLOATLITERAL, DOUBLELITERAL ->
            add(token.pos, token.endPos, "number");
        case ERROR -> {
          return "rejected";
        }
        default -> {}
      }
    }
    return line.toString();
  }

  @Override
  protected Comment processComment(int start, int end, Comment.CommentStyle style) {
    add(start, end, "comment");
    return super.processComment(start, end, style);
  }

  private void add(int start, int end, String kind) {
    line.append(byteOffset(start) + " " + byteOffset(end) + " " + kind + " ");
  }

  /** Offsets are asked for in order, so each stretch of text is encoded once. */
  private int byteOffset(int chars) {
    bytesSeen += text.substring(charsSeen, chars).getBytes(StandardCharsets.UTF_8).length;
    charsSeen = chars;
    return bytesSeen;
  }
}
