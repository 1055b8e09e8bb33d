package imp.frontend.parser;

import imp.frontend.core.Com;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Resolution;
import imp.frontend.text.SourceException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Tries a text with each {@link BlockGrammar} in turn. Since they need different numbers of closing
 * words, the first that fits is nearly always the only one.
 */
final class GrammarSearch {
  /** What {@link #reached} is once a grammar has fitted. */
  static final int WHOLE_TEXT = Integer.MAX_VALUE;

  /** Why a grammar did not fit, and the position that the attempt had reached. */
  private record Failure(SourceException error, int reached) {}

  private final Tokens input;
  private final Conventions conventions;
  private final Map<BlockGrammar, Failure> failures = new EnumMap<>(BlockGrammar.class);
  private int reached;

  GrammarSearch(Tokens input, Conventions conventions) {
    this.input = input;
    this.conventions = conventions;
  }

  /** How far the attempts got whose errors were thrown. */
  int reached() {
    return reached;
  }

  /** Reads ambiguous braces as blocks. If the text is then no program, tries them as claims. */
  FileParser read(boolean keepsLayout) {
    try {
      return read(keepsLayout, at -> false);
    } catch (SourceException asBlocks) {
      if (!input.vocabulary().has(TokenKind.OPEN_BRACE)
          || input.vocabulary().has(TokenKind.ASSIGN)) {
        throw asBlocks;
      }
      try {
        return read(keepsLayout, at -> true);
      } catch (SourceException asClaims) {
        throw asClaims.at() > asBlocks.at() ? asClaims : asBlocks;
      }
    }
  }

  /** {@code isClaim} says whether the ambiguous braces at a position hold a claim or a block. */
  FileParser read(boolean keepsLayout, IntPredicate isClaim) {
    failures.clear();
    for (BlockGrammar grammar : BlockGrammar.values()) {
      boolean isWorthTrying = failures.isEmpty() || grammar.isWorthTrying(input.vocabulary());
      ParseState.Settings settings =
          new ParseState.Settings(grammar, conventions, keepsLayout, isClaim);
      Optional<FileParser> parser = isWorthTrying ? attempt(settings) : Optional.empty();
      if (parser.isPresent()) {
        if (grammar == BlockGrammar.LOOPS) {
          refuseIfAmbiguous(
              parser.get(),
              new ParseState.Settings(BlockGrammar.CONDITIONALS, conventions, false, isClaim));
        }
        reached = WHOLE_TEXT;
        parser.get().check();
        return parser.get();
      }
    }
    throw likeliestError();
  }

  /** In {@code while a do if b then c; d end}, nothing says which of the two is closed. */
  private void refuseIfAmbiguous(FileParser loopsClosed, ParseState.Settings conditionalsClosed) {
    Optional<FileParser> other = attempt(conditionalsClosed);
    if (other.isPresent() && !commands(other.get()).equals(commands(loopsClosed))) {
      throw likeliestError();
    }
  }

  /** The core tree, which unlike the surface tree does not say where closing words stand. */
  private static Com commands(FileParser parser) {
    return parser.core().body();
  }

  private Optional<FileParser> attempt(ParseState.Settings settings) {
    Tokens tokens = input.fromStart();
    FileParser firstPass;
    try {
      firstPass =
          FileParser.read(
              new ParseState(tokens, settings, Resolution.NONE), !settings.keepsLayout());
    } catch (SourceException e) {
      failures.put(settings.grammar(), new Failure(e, tokens.peek().at()));
      return Optional.empty();
    }
    int before = reached;
    reached = WHOLE_TEXT;
    Resolution resolution = firstPass.resolve();
    FileParser parser = firstPass;
    if (!resolution.isEmpty() || firstPass.wasHasty()) {
      parser = FileParser.read(new ParseState(input.fromStart(), settings, resolution), false);
      parser.resolve();
    }
    reached = before;
    return Optional.of(parser);
  }

  /** The error of the attempt that got furthest, among those that suit the file's closing words. */
  private SourceException likeliestError() {
    Comparator<Map.Entry<BlockGrammar, Failure>> bySuitability =
        Comparator.comparing(failure -> failure.getKey().suits(input.vocabulary()));
    Failure likeliest =
        Collections.max(
                failures.entrySet(),
                bySuitability.thenComparing(failure -> failure.getValue().reached()))
            .getValue();
    reached = Math.max(reached, likeliest.reached());
    return likeliest.error();
  }
}
