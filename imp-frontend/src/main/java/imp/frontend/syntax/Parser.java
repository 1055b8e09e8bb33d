package imp.frontend.syntax;

import imp.frontend.run.Limits;
import imp.frontend.text.SourceException;
import imp.frontend.tree.Com;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.Unit;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Reads a program in any dialect. A text is tried with each of the {@link Closers} in turn. Since
 * they need different numbers of closing words, the first that fits is nearly always the only one.
 */
public final class Parser {
  /**
   * A program, and what the formatter needs to know of its text.
   *
   * @param ambiguous the positions of the {@link Braces} that were read as blocks and could be
   *     claims
   */
  record Parsed(Unit unit, Layout layout, Set<Integer> ambiguous) {}

  private record Failure(SourceException error, int reached) {}

  private final Text text;
  private final Bodies bodies;
  private final boolean keepsLayout;
  private final IntPredicate isClaim;
  private final Map<Closers, Failure> failures = new EnumMap<>(Closers.class);

  private Parser(Text text, Bodies bodies, boolean keepsLayout, IntPredicate isClaim) {
    this.text = text;
    this.bodies = bodies;
    this.keepsLayout = keepsLayout;
    this.isClaim = isClaim;
  }

  /** The commands of a program, read with the default options. */
  public static Com parse(String text) {
    return parse(text, Limits.DEFAULT_MAX_BITS, Bodies.CHECKED).body();
  }

  /**
   * Reads a program whose literals have at most {@code maxBits} bits.
   *
   * @throws SourceException at the first mistake
   */
  public static Unit parse(String text, int maxBits, Bodies bodies) {
    return DeepStack.call(() -> read(new Text(text, maxBits), bodies, false).unit());
  }

  /** Reads a program whose claims are to be checked. Braces that could hold a claim then do. */
  public static Unit parseForChecking(String text, int maxBits, Bodies bodies) {
    return DeepStack.call(
        () -> {
          Text shared = new Text(text, maxBits);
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
  static Parsed read(Text text, Bodies bodies, boolean keepsLayout) {
    try {
      return new Parser(text, bodies, keepsLayout, at -> false).read();
    } catch (SourceException asBlocks) {
      if (!text.vocabulary().has(Kind.OPEN_BRACE) || text.vocabulary().has(Kind.ASSIGN)) {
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
    for (Closers closers : Closers.values()) {
      boolean isWorthTrying = failures.isEmpty() || closers.isWorthTrying(text.vocabulary());
      Optional<CommandParser> parser = isWorthTrying ? attempt(closers) : Optional.empty();
      if (parser.isPresent()) {
        if (closers == Closers.LOOPS) {
          refuseIfAmbiguous(parser.get());
        }
        return parser.get().result();
      }
    }
    throw likeliestError();
  }

  /** In {@code while a do if b then c; d end}, nothing says which of the two is closed. */
  private void refuseIfAmbiguous(CommandParser loopsClosed) {
    Optional<CommandParser> other = attempt(Closers.CONDITIONALS);
    if (other.isPresent() && !other.get().body().equals(loopsClosed.body())) {
      throw likeliestError();
    }
  }

  private Optional<CommandParser> attempt(Closers closers) {
    Tokens tokens = new Tokens(text);
    try {
      return Optional.of(
          new CommandParser(tokens, closers, bodies, new Layout(keepsLayout), isClaim).read());
    } catch (SourceException e) {
      failures.put(closers, new Failure(e, tokens.peek().at()));
      return Optional.empty();
    }
  }

  /** The error of the attempt that got furthest, among those that suit the file's closing words. */
  private SourceException likeliestError() {
    Comparator<Map.Entry<Closers, Failure>> merit =
        Comparator.comparing(failure -> failure.getKey().suits(text.vocabulary()));
    return Collections.max(
            failures.entrySet(), merit.thenComparing(failure -> failure.getValue().reached()))
        .getValue()
        .error();
  }
}
