package imp.jit.profile;

import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.HashMap;
import java.util.Map;

/**
 * The results of procedures. One that makes a tail call gives its callee's results, so the two
 * share a profile.
 */
final class ResultProfiles {
  private final RegisterCode code;
  private final Map<Integer, ValueProfile> profiles = new HashMap<>();

  /** A union-find forest, over the procedures' first statements. */
  private final Map<Integer, Integer> parents = new HashMap<>();

  ResultProfiles(RegisterCode code) {
    this.code = code;
    for (int i = code.topLevel().end(); i < code.size(); i++) {
      if (code.get(i) instanceof Statement.Call call && call.isTail()) {
        share(code.subroutineAt(i), code.callee(call));
      }
    }
  }

  ValueProfile of(Subroutine procedure) {
    int root = rootOf(procedure);
    ValueProfile profile = profiles.get(root);
    if (profile == null) {
      profile = new ValueProfile("the result of the procedure", code.positions().get(root));
      profiles.put(root, profile);
    }
    return profile;
  }

  void share(Subroutine caller, Subroutine callee) {
    if (rootOf(caller) != rootOf(callee)) {
      of(callee).absorb(of(caller));
      parents.put(rootOf(caller), rootOf(callee));
    }
  }

  private int rootOf(Subroutine procedure) {
    int root = procedure.start();
    while (parents.containsKey(root)) {
      int parent = parents.getOrDefault(root, root);
      parents.put(root, parents.getOrDefault(parent, parent));
      root = parent;
    }
    return root;
  }
}
