package imp.difftest.reduce;

import imp.difftest.compare.TestCase;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.semantics.run.State;
import imp.semantics.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The cases that have one variable fewer than a given one. */
final class VariableShrinks {
  /** With more variables than this, there are too many pairs to try. */
  private static final int MOST_TO_MERGE = 4;

  private VariableShrinks() {}

  static Stream<Supplier<TestCase>> of(TestCase test, Com tree) {
    if (tree instanceof Com.Procedures) {
      return Stream.empty();
    }
    Set<String> assigned = new HashSet<>();
    Walk.commands(tree, command -> assigned.addAll(Walk.targets(command)));
    List<String> names =
        test.program().variables().stream()
            .filter(name -> test.inputs().value(name) instanceof Value.Int)
            .sorted(Names.ORDER)
            .toList();
    Stream<Supplier<TestCase>> inlined =
        names.stream()
            .filter(name -> !assigned.contains(name))
            .map(name -> () -> inline(test, tree, name));
    Stream<Supplier<TestCase>> merged =
        (names.size() > MOST_TO_MERGE ? List.<String>of() : names)
            .stream()
                .flatMap(
                    gone ->
                        names.stream()
                            .takeWhile(kept -> !kept.equals(gone))
                            .map(kept -> () -> merge(test, tree, gone, kept)));
    return Stream.concat(inlined, merged);
  }

  /** Puts the value of an input where the program reads it. */
  private static TestCase inline(TestCase test, Com tree, String name) {
    Rewrite rewrite =
        new Rewrite() {
          @Override
          public Aexp aexp(Aexp expression) {
            return expression instanceof Aexp.Var variable && variable.name().equals(name)
                ? new Aexp.Num(test.inputs().get(name), 0)
                : super.aexp(expression);
          }
        };
    return without(test, name).withTree(rewrite.command(tree));
  }

  private static TestCase merge(TestCase test, Com tree, String gone, String kept) {
    Rewrite rewrite =
        new Rewrite() {
          @Override
          protected String name(String name) {
            return name.equals(gone) ? kept : name;
          }
        };
    return without(test, gone).withTree(rewrite.command(tree));
  }

  private static TestCase without(TestCase test, String name) {
    Map<String, Value> inputs = test.inputs().values();
    inputs.remove(name);
    return test.withInputs(State.of(inputs));
  }
}
