package imp.opt.regalloc;

import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Variables;
import imp.frontend.text.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Makes ordinary variables of the hidden ones in a program that has no procedures. */
public final class VisibleNames {
  private VisibleNames() {}

  /** Gives each hidden variable a name that source can have, and that is not {@code reserved}. */
  public static Com apply(Com program, Set<String> reserved) {
    Set<String> taken = Variables.of(program);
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
}
