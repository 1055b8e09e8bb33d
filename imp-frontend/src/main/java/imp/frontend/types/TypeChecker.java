package imp.frontend.types;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Type;
import imp.frontend.core.Walk;
import imp.frontend.text.Note;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Klein's type system, section 3.1. A variable that is not declared {@code real} is an integer. */
public final class TypeChecker {
  private final Set<String> reals;
  private final boolean hasReals;
  private final Expressions expressions = new Expressions();
  private final List<Note> errors = new ArrayList<>();

  /** The variables of the quantifiers round the current assertion, which are integers. */
  private final Deque<String> bound = new ArrayDeque<>();

  private TypeChecker(CompilationUnit unit) {
    this.reals = unit.reals();
    this.hasReals = unit.firstReal().isPresent();
  }

  /** The errors, in the order of the text. */
  public static List<Note> check(CompilationUnit unit) {
    return DeepStack.call(
        () -> {
          TypeChecker checker = new TypeChecker(unit);
          Com.Visitor<List<Note>> ctyping = checker.new Commands();
          Walk.everywhere(unit.body(), command -> command.accept(ctyping));
          unit.annotations().clauses().forEach(clause -> checker.btyping(clause.assertion()));
          unit.annotations()
              .measures()
              .forEach(
                  measure ->
                      checker.expect(
                          Type.INT, checker.atyping(measure.value()), measure.at(), "a measure"));
          return checker.errors.stream().sorted(Comparator.comparingInt(Note::at)).toList();
        });
  }

  /** Klein's {@code ctyping} for one command, without the commands inside it. */
  private final class Commands implements Com.Visitor<List<Note>> {
    @Override
    public List<Note> skip(Com.Skip c) {
      return errors;
    }

    @Override
    public List<Note> assign(Com.Assign c) {
      expect(typeOf(c.name()), atyping(c.value()), c.at(), "a value for " + c.name());
      return errors;
    }

    @Override
    public List<Note> seq(Com.Seq c) {
      return errors;
    }

    @Override
    public List<Note> conditional(Com.If c) {
      c.arms().forEach(arm -> btyping(arm.condition()));
      return errors;
    }

    @Override
    public List<Note> whileLoop(Com.While c) {
      return btyping(c.condition());
    }

    @Override
    public List<Note> repeatLoop(Com.Repeat c) {
      return btyping(c.condition());
    }

    @Override
    public List<Note> breakLoop(Com.Break c) {
      return errors;
    }

    @Override
    public List<Note> continueLoop(Com.Continue c) {
      return errors;
    }

    @Override
    public List<Note> choice(Com.Choice c) {
      return errors;
    }

    @Override
    public List<Note> assertion(Com.Assert c) {
      return btyping(c.condition());
    }

    @Override
    public List<Note> read(Com.Read c) {
      expect(Type.INT, Optional.of(typeOf(c.name())), c.at(), "a variable that is read");
      return errors;
    }

    @Override
    public List<Note> print(Com.Print c) {
      atyping(c.value());
      return errors;
    }

    @Override
    public List<Note> printText(Com.PrintText c) {
      return errors;
    }

    @Override
    public List<Note> diverge(Com.Diverge c) {
      return errors;
    }

    @Override
    public List<Note> newArray(Com.NewArray c) {
      return needsIntegers("arrays", c.at());
    }

    @Override
    public List<Note> store(Com.Store c) {
      return needsIntegers("arrays", c.at());
    }

    @Override
    public List<Note> call(Com.Call c) {
      return errors;
    }

    @Override
    public List<Note> returnFrom(Com.Return c) {
      return errors;
    }

    @Override
    public List<Note> halt(Com.Halt c) {
      return errors;
    }

    @Override
    public List<Note> procedures(Com.Procedures c) {
      return needsIntegers("procedures", c.at());
    }
  }

  /** The cases of {@link #atyping} and {@link #btyping}. */
  private final class Expressions
      implements Aexp.Visitor<Optional<Type>>, Bexp.Visitor<List<Note>> {
    @Override
    public Optional<Type> number(Aexp.Num a) {
      return Optional.of(Type.INT);
    }

    @Override
    public Optional<Type> real(Aexp.Real a) {
      return Optional.of(Type.REAL);
    }

    @Override
    public Optional<Type> variable(Aexp.Var a) {
      return Optional.of(typeOf(a.name()));
    }

    @Override
    public Optional<Type> negation(Aexp.Neg a) {
      return atyping(a.operand());
    }

    @Override
    public Optional<Type> chain(Aexp.Chain a) {
      Optional<Type> type = atyping(a.first());
      for (Aexp.Link link : a.links()) {
        type = same(type, atyping(link.operand()), link.operator().symbol(), link.at());
        if (type.isPresent() && !type.get().has(link.operator())) {
          expect(Type.INT, type, link.at(), "an operand of '" + link.operator().symbol() + "'");
          type = Optional.empty();
        }
      }
      return type;
    }

    @Override
    public Optional<Type> load(Aexp.Load a) {
      needsIntegers("arrays", a.at());
      return Optional.of(Type.INT);
    }

    /** A program with reals has no functions. */
    @Override
    public Optional<Type> application(Aexp.Apply a) {
      return Optional.of(Type.INT);
    }

    @Override
    public Optional<Type> length(Aexp.Length a) {
      needsIntegers("arrays", a.at());
      return Optional.of(Type.INT);
    }

    @Override
    public List<Note> constant(Bexp.Bool b) {
      return errors;
    }

    @Override
    public List<Note> comparison(Bexp.Compare b) {
      same(atyping(b.left()), atyping(b.right()), b.relation().symbol(), b.at());
      return errors;
    }

    @Override
    public List<Note> negation(Bexp.Not b) {
      return btyping(b.operand());
    }

    @Override
    public List<Note> junction(Bexp.Junction b) {
      for (Bexp operand : b.operands()) {
        btyping(operand);
      }
      return errors;
    }

    @Override
    public List<Note> implication(Bexp.Implies b) {
      btyping(b.premise());
      return btyping(b.conclusion());
    }

    @Override
    public List<Note> quantified(Bexp.Quantified b) {
      bound.push(b.name());
      btyping(b.body());
      bound.pop();
      return errors;
    }
  }

  /** Checks the condition, and returns all errors so far. */
  private List<Note> btyping(Bexp condition) {
    return condition.accept(expressions);
  }

  /** The type, or nothing if an error within has been reported. */
  private Optional<Type> atyping(Aexp expression) {
    return expression.accept(expressions);
  }

  private Optional<Type> same(Optional<Type> left, Optional<Type> right, String symbol, int at) {
    if (left.isPresent() && right.isPresent() && !left.equals(right)) {
      errors.add(
          new Note(
              at,
              "type error: '"
                  + symbol
                  + "' has "
                  + left.get()
                  + " on its left and "
                  + right.get()
                  + " on its right, and they do not mix"));
    }
    return left.equals(right) ? left : Optional.empty();
  }

  private void expect(Type expected, Optional<Type> found, int at, String what) {
    if (found.isPresent() && found.get() != expected) {
      errors.add(
          new Note(
              at, "type error: " + what + " must be " + expected + ", and this is " + found.get()));
    }
  }

  private Type typeOf(String name) {
    return reals.contains(Annotations.withoutOld(name)) && !bound.contains(name)
        ? Type.REAL
        : Type.INT;
  }

  /**
   * Klein's system has no types for these constructs. Without reals it has nothing to tell apart.
   */
  private List<Note> needsIntegers(String construct, int at) {
    if (hasReals) {
      errors.add(new Note(at, construct + " cannot be used in a program with reals"));
    }
    return errors;
  }
}
