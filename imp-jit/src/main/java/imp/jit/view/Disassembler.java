package imp.jit.view;

import imp.frontend.text.SafeText;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Lists a class, and traces each instruction to the source by the class's own line numbers. */
final class Disassembler {
  private static final Pattern LINE_NUMBER = Pattern.compile(" {4}LINENUMBER (\\d+) L\\d+");
  private static final Pattern LABEL = Pattern.compile(" {3}L\\d+");
  private static final String END_OF_CODE = "    MAXSTACK";

  /** A class file gives this number to all later lines too. */
  private static final int LAST_NUMBER = Character.MAX_VALUE;

  private Disassembler() {}

  static List<Line> lines(byte[] classFile) {
    StringWriter listing = new StringWriter();
    new ClassReader(classFile)
        .accept(new TraceClassVisitor(new PrintWriter(listing)), ClassReader.SKIP_FRAMES);
    List<Line> lines = new ArrayList<>();
    int origin = Line.NO_ORIGIN;
    for (String text : listing.toString().lines().toList()) {
      Matcher marker = LINE_NUMBER.matcher(text);
      if (marker.matches()) {
        int number = Integer.parseInt(marker.group(1));
        origin = number == LAST_NUMBER ? Line.NO_ORIGIN : number;
      } else if (text.startsWith(END_OF_CODE)) {
        origin = Line.NO_ORIGIN;
      }
      // The class holds the name of the source file, which may have any characters.
      String shown = SafeText.of(text);
      lines.add(LABEL.matcher(text).matches() ? Line.of(shown) : new Line(shown, origin));
    }
    return lines;
  }
}
