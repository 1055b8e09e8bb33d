package imp.frontend.parser;

import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.lexer.ParseInput;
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
 * Reads a program in any dialect. A text is tried with each of the {@link BlockGrammar} in turn.
 * Since they need different numbers of closing words, the first that fits is nearly always the only
 * one.
 */
public final class Parser {
  /**
   * A program, and what the formatter needs to know of its text.
   *
   * @param ambiguous the positions of the {@link BracedClaims} that were read as blocks and could
   *     be claims
   */
  public record Parsed(CompilationUnit unit, SourceLayout layout, Set<Integer> ambiguous) {}

  private record Failure(SourceException error, int reached) {}

  private final ParseInput text;
  private final OpenBodies bodies;
  private final boolean keepsLayout;
  private final IntPredicate isClaim;
  private final Map<BlockGrammar, Failure> failures = new EnumMap<>(BlockGrammar.class);

  private Parser(ParseInput text, OpenBodies bodies, boolean keepsLayout, IntPredicate isClaim) {
    this.text = text;
    this.bodies = bodies;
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
  public static CompilationUnit parse(String text, int maxBits, OpenBodies bodies) {
    return DeepStack.call(() -> read(new ParseInput(text, maxBits), bodies, false).unit());
  }

  /** Reads a program whose claims are to be checked. Braces that could hold a claim then do. */
  public static CompilationUnit parseForChecking(String text, int maxBits, OpenBodies bodies) {
    return DeepStack.call(
        () -> {
          ParseInput shared = new ParseInput(text, maxBits);
          Parsed plain = read(shared, bodies, false);
          return plain.ambiguous().isEmpty()
              ? plain.unit()
              : new Parser(shared, bodies, false, plain.ambiguous()::contains)
                  .read()
                  .unit()
                  .withMisreadings(plain.unit().misreadings());
        });
  }

  /** Ambiguous braces are blocks, unless the text is then no program. */
  public static Parsed read(ParseInput text, OpenBodies bodies, boolean keepsLayout) {
    try {
      return new Parser(text, bodies, keepsLayout, at -> false).read();
    } catch (SourceException asBlocks) {
      if (!text.vocabulary().has(TokenKind.OPEN_BRACE) || text.vocabulary().has(TokenKind.ASSIGN)) {
        throw asBlocks;
      }
      try {
        return new Parser(text, bodies, keepsLayout, at -> true).read();
      } catch (SourceException asClaims) {
        throw asClaims.at() > asBlocks.at() ? asClaims : asBlocks;
      }
    }
  }

  private Parsed read() {
    for (BlockGrammar closers : BlockGrammar.values()) {
      boolean isWorthTrying = failures.isEmpty() || closers.isWorthTrying(text.vocabulary());
      Optional<CommandParser> parser = isWorthTrying ? attempt(closers) : Optional.empty();
      if (parser.isPresent()) {
        if (closers == BlockGrammar.LOOPS) {
          refuseIfAmbiguous(parser.get());
        }
        return parser.get().result();
      }
    }
    throw likeliestError();
  }

  /** In {@code while a do if b then c; d end}, nothing says which of the two is closed. */
  private void refuseIfAmbiguous(CommandParser loopsClosed) {
    Optional<CommandParser> other = attempt(BlockGrammar.CONDITIONALS);
    if (other.isPresent() && !other.get().body().equals(loopsClosed.body())) {
      throw likeliestError();
    }
  }

  private Optional<CommandParser> attempt(BlockGrammar closers) {
    Tokens tokens = new Tokens(text);
    try {
      return Optional.of(
          new CommandParser(tokens, closers, bodies, new SourceLayout(keepsLayout), isClaim)
              .read());
    } catch (SourceException e) {
      failures.put(closers, new Failure(e, tokens.peek().at()));
      return Optional.empty();
    }
  }

  /** The error of the attempt that got furthest, among those that suit the file's closing words. */
  private SourceException likeliestError() {
    Comparator<Map.Entry<BlockGrammar, Failure>> merit =
        Comparator.comparing(failure -> failure.getKey().suits(text.vocabulary()));
    return Collections.max(
            failures.entrySet(), merit.thenComparing(failure -> failure.getValue().reached()))
        .getValue()
        .error();
  }
}
