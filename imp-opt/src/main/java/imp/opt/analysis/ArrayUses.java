package imp.opt.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the variables that a program expects to hold arrays. */
public final class ArrayUses {
  private ArrayUses() {}

  /** The variables of one scope that it indexes, or whose length it takes. */
  public static Set<String> in(Com body) {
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
