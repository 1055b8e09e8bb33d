package imp.opt.analysis;

import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.IdentityHashMap;
import java.util.Optional;

/**
 * The variables that each loop of a program may write, found in one walk. Use it on a {@link
 * DeepStack}.
 */
public final class LoopWrites {
  private final IdentityHashMap<Com, VarSet> byLoop = new IdentityHashMap<>();
  private final VarSet none;

  public LoopWrites(Com program) {
    none = VarSet.emptyOver(Variables.assigned(program));
    collect(program, none);
  }

  public VarSet of(Com loop) {
    return byLoop.getOrDefault(loop, none);
  }

  private VarSet collect(Com command, VarSet others) {
    if (command.isLoop()) {
      VarSet own = collect(Walk.children(command).get(0), none);
      byLoop.put(command, own);
      return others.union(own);
    }
    Optional<String> target = Walk.target(command);
    VarSet written = target.isPresent() ? others.with(target.get()) : others;
    for (Com child : Walk.children(command)) {
      written = collect(child, written);
    }
    return written;
  }
}
