package imp.frontend.parser;

import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.text.Decimal;
import imp.frontend.text.SourceException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Reads a program in any dialect to a surface tree, and has the {@link Desugarer} make the core
 * tree.
 *
 * <p>A text is tried with each {@link BlockGrammar} in turn. Since they need different numbers of
 * closing words, the first that fits is nearly always the only one.
 */
public final class Parser {
  /** Why a grammar did not fit, and the position that the attempt had reached. */
  private record Failure(SourceException error, int reached) {}

  private final Tokens input;
  private final OpenBodies openBodies;
  private final boolean keepsLayout;

  /** Whether the ambiguous braces at a position hold a claim. See {@link BracedClaims}. */
  private final IntPredicate isClaim;

  private final Map<BlockGrammar, Failure> failures = new EnumMap<>(BlockGrammar.class);

  private Parser(Tokens input, OpenBodies openBodies, boolean keepsLayout, IntPredicate isClaim) {
    this.input = input;
    this.openBodies = openBodies;
    this.keepsLayout = keepsLayout;
    this.isClaim = isClaim;
  }

  /** The commands of a program, read with the default options. */
  public static Com parse(String text) {
    return parse(text, Decimal.DEFAULT_MAX_BITS, OpenBodies.CHECKED).body();
  }

  /**
   * Reads a program whose literals have at most {@code maxBits} bits.
   *
   * @throws SourceException at the first mistake
   */
  public static CompilationUnit parse(String text, int maxBits, OpenBodies openBodies) {
    return DeepStack.call(() -> read(new Tokens(text, maxBits), openBodies, false).finish().core());
  }

  /**
   * Reads a program whose annotations are to be checked. Braces that could hold either an
   * assignment or a claim, such as <code>{ x = 1 }</code>, are taken as the claim.
   */
  public static CompilationUnit parseForChecking(String text, int maxBits, OpenBodies openBodies) {
    return DeepStack.call(
        () -> {
          Tokens input = new Tokens(text, maxBits);
          FileParser asBlocks = read(input, openBodies, false);
          CompilationUnit unit = asBlocks.finish().core();
          Set<Integer> ambiguous = asBlocks.ambiguousBraces();
          return ambiguous.isEmpty()
              ? unit
              : new Parser(input, openBodies, false, ambiguous::contains)
                  .tryGrammars()
                  .finish()
                  .core()
                  .withMisreadings(unit.misreadings());
        });
  }

  /** Reads a program, and keeps its surface tree and its layout too. */
  public static ParsedFile parseForFormatting(String text, int maxBits, OpenBodies openBodies) {
    return DeepStack.call(() -> read(new Tokens(text, maxBits), openBodies, true).finish());
  }

  /** Reads ambiguous braces as blocks. If the text is then no program, tries them as claims. */
  private static FileParser read(Tokens input, OpenBodies openBodies, boolean keepsLayout) {
    try {
      return new Parser(input, openBodies, keepsLayout, at -> false).tryGrammars();
    } catch (SourceException asBlocks) {
      if (!input.vocabulary().has(TokenKind.OPEN_BRACE)
          || input.vocabulary().has(TokenKind.ASSIGN)) {
        throw asBlocks;
      }
      try {
        return new Parser(input, openBodies, keepsLayout, at -> true).tryGrammars();
      } catch (SourceException asClaims) {
        throw asClaims.at() > asBlocks.at() ? asClaims : asBlocks;
      }
    }
  }

  private FileParser tryGrammars() {
    for (BlockGrammar grammar : BlockGrammar.values()) {
      boolean isWorthTrying = failures.isEmpty() || grammar.isWorthTrying(input.vocabulary());
      Optional<FileParser> parser = isWorthTrying ? attempt(grammar) : Optional.empty();
      if (parser.isPresent()) {
        if (grammar == BlockGrammar.LOOPS) {
          refuseIfAmbiguous(parser.get());
        }
        parser.get().check();
        return parser.get();
      }
    }
    throw likeliestError();
  }

  /** In {@code while a do if b then c; d end}, nothing says which of the two is closed. */
  private void refuseIfAmbiguous(FileParser loopsClosed) {
    Optional<FileParser> other = attempt(BlockGrammar.CONDITIONALS);
    if (other.isPresent() && !commands(other.get()).equals(commands(loopsClosed))) {
      throw likeliestError();
    }
  }

  /** The core tree, which unlike the surface tree does not say where closing words stand. */
  private static Com commands(FileParser parser) {
    return Desugarer.desugar(parser.tree()).body();
  }

  private Optional<FileParser> attempt(BlockGrammar grammar) {
    Tokens tokens = input.fromStart();
    SourceLayout layout = new SourceLayout(keepsLayout);
    try {
      return Optional.of(
          FileParser.read(new ParseState(tokens, grammar, openBodies, layout, isClaim)));
    } catch (SourceException e) {
      failures.put(grammar, new Failure(e, tokens.peek().at()));
      return Optional.empty();
    }
  }

  /** The error of the attempt that got furthest, among those that suit the file's closing words. */
  private SourceException likeliestError() {
    Comparator<Map.Entry<BlockGrammar, Failure>> bySuitability =
        Comparator.comparing(failure -> failure.getKey().suits(input.vocabulary()));
    return Collections.max(
            failures.entrySet(),
            bySuitability.thenComparing(failure -> failure.getValue().reached()))
        .getValue()
        .error();
  }
}
