package imp.frontend.parser;

import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.Reading;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.Decimal;
import imp.frontend.text.SourceException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads a program in any dialect to a surface tree, and has the {@link Desugarer} make the core
 * tree. A text is tried in each {@link Reading} in turn, and within that by a {@link
 * GrammarSearch}.
 */
public final class Parser {
  private Parser() {}

  /** The commands of a program, read with the default options. */
  public static Com parse(String text) {
    return parse(text, Decimal.DEFAULT_MAX_BITS, Conventions.DEFAULT).body();
  }

  /**
   * Reads a program whose literals have at most {@code maxBits} bits.
   *
   * @throws SourceException at the first mistake
   */
  public static CompilationUnit parse(String text, int maxBits, Conventions conventions) {
    return read(text, maxBits, conventions, search -> search.read(false).finish().core());
  }

  /**
   * Reads a program whose annotations are to be checked. Braces that could hold either an
   * assignment or a claim, such as <code>{ x = 1 }</code>, are taken as the claim.
   */
  public static CompilationUnit parseForChecking(
      String text, int maxBits, Conventions conventions) {
    return read(
        text,
        maxBits,
        conventions,
        search -> {
          FileParser asBlocks = search.read(false);
          CompilationUnit unit = asBlocks.finish().core();
          Set<Integer> ambiguous = asBlocks.ambiguousBraces();
          return ambiguous.isEmpty()
              ? unit
              : search
                  .read(false, ambiguous::contains)
                  .finish()
                  .core()
                  .withMisreadings(unit.misreadings());
        });
  }

  /** Reads a program, and keeps its surface tree and its layout too. */
  public static ParsedFile parseForFormatting(String text, int maxBits, Conventions conventions) {
    return read(text, maxBits, conventions, search -> search.read(true).finish());
  }

  private static <T> T read(
      String text, int maxBits, Conventions conventions, Function<GrammarSearch, T> reader) {
    return DeepStack.call(() -> firstThatFits(text, maxBits, conventions, reader));
  }

  /**
   * If no reading fits, the error is that of the one that got furthest. Of two that fail at the
   * same token, the plainer has the better message. Of two that reach the end, the later knows
   * more.
   */
  private static <T> T firstThatFits(
      String text, int maxBits, Conventions conventions, Function<GrammarSearch, T> reader) {
    Optional<SourceException> error = Optional.empty();
    int furthest = -1;
    for (Reading reading : Reading.values()) {
      if (reading.isWorthTrying(text)) {
        GrammarSearch search = new GrammarSearch(new Tokens(text, maxBits, reading), conventions);
        try {
          return reader.apply(search);
        } catch (SourceException e) {
          if (search.reached() > furthest || search.reached() == GrammarSearch.WHOLE_TEXT) {
            furthest = search.reached();
            error = Optional.of(e);
          }
        }
      }
    }
    throw error.orElseThrow();
  }
}
