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
  private final List<Note> errors = new ArrayList<>();

  /** The variables of the quantifiers round the current assertion, which are integers. */
  private final Deque<String> bound = new ArrayDeque<>();

  private TypeChecker(Set<String> reals) {
    this.reals = reals;
  }

  /** The errors, in the order of the text. */
  public static List<Note> check(CompilationUnit unit) {
    return DeepStack.call(
        () -> {
          TypeChecker checker = new TypeChecker(unit.reals());
          Walk.commands(unit.body(), checker::ctyping);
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

  private void ctyping(Com command) {
    Walk.conditions(command).forEach(this::btyping);
    if (command instanceof Com.Assign c) {
      expect(typeOf(c.name()), atyping(c.value()), c.at(), "a value for " + c.name());
    } else if (command instanceof Com.Read c) {
      expect(Type.INT, Optional.of(typeOf(c.name())), c.at(), "a variable that is read");
    } else if (command instanceof Com.Print c) {
      atyping(c.value());
    }
  }

  private void btyping(Bexp condition) {
    if (condition instanceof Bexp.Compare b) {
      same(atyping(b.left()), atyping(b.right()), b.relation().symbol(), b.at());
    } else if (condition instanceof Bexp.Quantified b) {
      bound.push(b.name());
      btyping(b.body());
      bound.pop();
    } else {
      Walk.operands(condition).forEach(this::btyping);
    }
  }

  /** The type, or nothing if an error within has been reported. */
  private Optional<Type> atyping(Aexp expression) {
    if (expression instanceof Aexp.Var a) {
      return Optional.of(typeOf(a.name()));
    } else if (expression instanceof Aexp.Neg a) {
      return atyping(a.operand());
    } else if (expression instanceof Aexp.Chain chain) {
      Optional<Type> type = atyping(chain.first());
      for (Aexp.Link link : chain.links()) {
        type = same(type, atyping(link.operand()), link.operator().symbol(), link.at());
        if (type.isPresent() && !type.get().has(link.operator())) {
          expect(Type.INT, type, link.at(), "an operand of '" + link.operator().symbol() + "'");
          type = Optional.empty();
        }
      }
      return type;
    }
    return Optional.of(expression instanceof Aexp.Real ? Type.REAL : Type.INT);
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
}
