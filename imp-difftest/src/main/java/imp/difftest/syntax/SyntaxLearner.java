package imp.difftest.syntax;

import imp.frontend.core.Operator;
import java.util.List;
import java.util.Optional;

/**
 * Finds an engine's syntax by trying tiny programs, one construct at a time.
 *
 * <p>A mistake must not pass for a gap. So if an engine refuses nonsense, a spelling that it takes
 * is kept even when the answer is wrong, and a campaign then reports that.
 */
public final class SyntaxLearner {
  /** What an engine made of a program. */
  public enum Reply {
    RIGHT,
    /** It gave another state, or none in time. */
    WRONG,
    REFUSED
  }

  /** The engine whose syntax is sought. */
  public interface Pupil {
    /** Sends the program, which is given in our dialect, in that syntax. */
    Reply answer(Syntax syntax, String program);
  }

  /** A comparison of {@code @}, which holds of 0 and not of 5. */
  private record Test(Construct relation, String text) {
    String of(String operand) {
      return text.replace("@", operand);
    }
  }

  private static final List<Test> TESTS =
      List.of(
          new Test(Construct.LT, "@ < 1"),
          new Test(Construct.LE, "@ <= 1"),
          new Test(Construct.EQ, "@ = 0"),
          new Test(Construct.GT, "1 > @"),
          new Test(Construct.GE, "1 >= @"),
          new Test(Construct.NE, "@ != 5"));

  private static final String ONE = "x := 1";

  private static final String NONSENSE = "frob";

  private final Pupil pupil;
  private Syntax known;
  private boolean refusesNonsense;

  private SyntaxLearner(Pupil pupil, Syntax known) {
    this.pupil = pupil;
    this.known = known;
  }

  /** The first syntax in which the engine gets {@code x := 1} right, with no other construct. */
  public static Optional<Syntax> assignment(Pupil pupil) {
    return Spellings.assignments().stream()
        .filter(syntax -> pupil.answer(syntax, ONE) == Reply.RIGHT)
        .findFirst();
  }

  /** Adds every other construct that the engine has to its {@link #assignment}. */
  public static Syntax complete(Pupil pupil, Syntax assignment) {
    return new SyntaxLearner(pupil, assignment).learnAll();
  }

  private Syntax learnAll() {
    learn(Construct.SEQUENCE, "x := 1; y := 2; z := 3");
    refusesNonsense =
        pupil.answer(known.with(Construct.ADD, "$1 ? $2"), "x := 1 + 2") == Reply.REFUSED
            && pupil.answer(known.with(Construct.SKIP, NONSENSE), "x := 1; skip") == Reply.REFUSED;
    findTest().ifPresent(this::control);
    expressions();
    learn(Construct.SKIP, "x := 1; skip; y := 2");
    learn(Construct.PRINT, "x := 1; print 42; y := 2");
    learn(Construct.PRINT_TEXT, "x := 1; print \"hello\"; y := 2");
    learn(Construct.READ, "x := 1; read x; y := 2");
    return known;
  }

  /** A conditional and a comparison can only be learnt together. */
  private Optional<Test> findTest() {
    Syntax before = known;
    Optional<Syntax> mistaken = Optional.empty();
    for (Test test : TESTS.subList(0, 4)) {
      for (String spelling : Spellings.of(test.relation(), before)) {
        known = before.with(test.relation(), spelling);
        if (learn(Construct.IF, branch(test.of("5")) + "; z := 3")) {
          return Optional.of(test);
        } else if (mistaken.isEmpty() && test.equals(TESTS.get(0)) && known.has(Construct.IF)) {
          mistaken = Optional.of(known);
        }
      }
    }
    known = mistaken.orElse(before);
    return mistaken.map(syntax -> TESTS.get(0));
  }

  private void control(Test test) {
    String yes = test.of("0");
    String no = test.of("5");
    String loop = "x := 0; y := 0; while " + test.of("x") + " do x := 5";
    learn(Construct.WHILE, loop + " done; z := 3");
    learn(Construct.IF_THEN, "x := 0; if " + yes + " then x := 1 end; z := 3");
    if (known.isOpen(Construct.IF)) {
      learn(Construct.BLOCK, "x := 1; y := 1; if " + yes + " then x := 2; y := 3 else x := 4 end");
    } else if (known.isOpen(Construct.WHILE)) {
      learn(Construct.BLOCK, loop + "; y := 1 done");
    }
    if (!known.isOpen(Construct.IF) && !known.isOpen(Construct.WHILE)) {
      // No block is ever written, so there is no difference from ours to report.
      known = known.with(Construct.BLOCK, Construct.BLOCK.usual());
    } else if (known.has(Construct.BLOCK)) {
      String after =
          known.isOpen(Construct.IF)
              ? branch(yes) + "; z := 3"
              : "x := 1; while " + no + " do x := 2 done; z := 3";
      prefer(known.withGreedyBodies(true), after, Reply.WRONG);
    }
    TESTS.stream()
        .filter(other -> !other.equals(test))
        .forEach(other -> learn(other.relation(), branch(other.of("0"))));
    learn(Construct.TRUE, branch("true"));
    learn(Construct.FALSE, branch("false"));
    // Whether these brackets exist shows only once there is a connective to put inside them.
    known = known.with(Construct.GROUP_CONDITION, Construct.GROUP_CONDITION.usual());
    learn(Construct.NOT, branch("not " + no));
    learn(Construct.AND, branch(yes + " and " + yes));
    learn(Construct.OR, branch(no + " or " + yes));
    String grouped =
        known.has(Construct.OR) && known.has(Construct.AND)
            ? "(%s or %s) and %s".formatted(yes, yes, yes)
            : "not (%s %s %s)".formatted(no, known.has(Construct.OR) ? "or" : "and", no);
    learn(Construct.GROUP_CONDITION, branch(grouped));
    learn(Construct.ASSERT, "x := 1; assert " + yes + "; y := 2");
    learn(Construct.REPEAT, "x := 1; repeat x := 2; x := 0 until " + test.of("x") + "; z := 3");
    learn(Construct.BREAK, loop + "; break; y := 1 done");
    learn(Construct.CONTINUE, loop + "; continue; y := 1 done");
  }

  private void expressions() {
    for (Operator operator : Operator.values()) {
      learn(Construct.of(operator), "x := 17 " + operator.symbol() + " 5");
    }
    learn(Construct.GROUP, "x := 1 + (2 + 3)");
    prefer(known.withBrackets(Syntax.Brackets.COMPOUND), "x := 1 + 2 + 3", Reply.REFUSED);
    learn(Construct.MINUS, "x := 3; y := -x");
    learn(Construct.NEGATIVE, "x := -3");
  }

  private static String branch(String condition) {
    return "x := 0; if " + condition + " then x := 1 else x := 2 end";
  }

  /** Takes the other syntax if the known one gets that reply to the program, and it does better. */
  private void prefer(Syntax other, String program, Reply symptom) {
    if (pupil.answer(known, program) == symptom && pupil.answer(other, program) == Reply.RIGHT) {
      known = other;
    }
  }

  /** Settles one construct by a program that uses it, and says whether the answer was right. */
  private boolean learn(Construct construct, String program) {
    Optional<Syntax> taken = Optional.empty();
    for (String spelling : Spellings.of(construct, known)) {
      Syntax candidate = known.with(construct, spelling);
      Reply reply = pupil.answer(candidate, program);
      if (reply == Reply.RIGHT) {
        known = candidate;
        return true;
      } else if (reply == Reply.WRONG && taken.isEmpty() && isKnown(construct, spelling, program)) {
        taken = Optional.of(candidate);
      }
    }
    known = taken.orElse(known.without(construct));
    return false;
  }

  /** Whether an engine that takes a spelling must know it. It may take any word as a variable. */
  private boolean isKnown(Construct construct, String spelling, String program) {
    String garbled = spelling.replaceAll("\\p{L}{2,}", NONSENSE);
    return refusesNonsense
        && (garbled.equals(spelling)
            || pupil.answer(known.with(construct, garbled), program) == Reply.REFUSED);
  }
}
