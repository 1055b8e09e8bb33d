package imp.opt.passes;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Signature;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.opt.analysis.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Prepares a tree to be printed, so that its text means the same when it is read again. */
public final class SourceForm {
  private SourceForm() {}

  /** Gives each hidden variable a name that source can have, and that is not {@code reserved}. */
  public static Com withVisibleNames(Com program, Set<String> reserved) {
    Set<String> taken = Variables.ofAllScopes(program);
    taken.addAll(reserved);
    FreshNames fresh = new FreshNames(taken);
    Map<String, String> renamed = new HashMap<>();
    Rewrite renaming =
        new Rewrite() {
          @Override
          protected String name(String name) {
            return Names.isHidden(name)
                ? renamed.computeIfAbsent(name, unused -> fresh.name("t" + renamed.size()))
                : name;
          }
        };
    return DeepStack.call(() -> renaming.command(program));
  }

  /**
   * The reader draws conclusions from what a text lacks: an indexed variable that is never assigned
   * is an open array, a local one may be a forgotten {@code global}, and a procedure with no {@code
   * return} has one result. Where a pass has removed the last such command, this adds one that
   * changes nothing.
   */
  public static Com readable(Com program) {
    return DeepStack.call(
        () -> {
          Scope top = Scope.topLevel(program);
          Set<String> names = Variables.of(program);
          Set<String> assigned = Variables.assigned(program);
          assigned.addAll(top.writtenByCalls());
          return Scope.rewrite(program, Set.of(), scope -> readable(scope, names, assigned));
        });
  }

  /**
   * The body of one scope.
   *
   * @param topLevel the variables of the top level
   * @param assigned those of them that any scope assigns
   */
  private static Com readable(Scope scope, Set<String> topLevel, Set<String> assigned) {
    Com body = scope.body();
    int at = body.at();
    Set<String> unassigned = usedAsArrays(body);
    scope
        .signature()
        .ifPresent(
            signature -> {
              Variables.of(body).stream()
                  .filter(name -> topLevel.contains(name) && !scope.globals().contains(name))
                  .forEach(unassigned::add);
              signature.parameters().forEach(unassigned::remove);
            });
    unassigned.removeAll(Variables.assigned(body));
    unassigned.removeIf(name -> scope.globals().contains(name) && assigned.contains(name));
    List<Com> commands = new ArrayList<>();
    unassigned.forEach(name -> commands.add(new Com.Assign(name, new Aexp.Var(name, at), at)));
    commands.add(body);
    int results = scope.signature().map(Signature::results).orElse(1);
    if (results > 1 && !returns(body)) {
      commands.add(new Com.Return(Collections.nCopies(results, Aexp.number(0, at)), at));
    }
    return Com.seq(commands, at);
  }

  private static boolean returns(Com command) {
    return command instanceof Com.Return
        || Walk.children(command).stream().anyMatch(SourceForm::returns);
  }

  /** The variables of one scope that it indexes, or whose length it takes. */
  public static Set<String> usedAsArrays(Com body) {
    List<Aexp> arrays = new ArrayList<>();
    Consumer<Aexp> inExpression =
        part -> {
          if (part instanceof Aexp.Load load) {
            arrays.add(load.array());
          } else if (part instanceof Aexp.Length length) {
            arrays.add(length.array());
          }
        };
    Consumer<Com> inCommand =
        command -> {
          if (command instanceof Com.Store store) {
            arrays.add(store.array());
          }
          Walk.evaluated(command).forEach(value -> Walk.expressions(value, inExpression));
        };
    DeepStack.run(() -> Walk.commands(body, inCommand));
    Set<String> names = new LinkedHashSet<>();
    for (Aexp array : arrays) {
      if (array instanceof Aexp.Var variable) {
        names.add(variable.name());
      }
    }
    return names;
  }
}
