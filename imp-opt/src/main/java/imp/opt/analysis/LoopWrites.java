package imp.opt.analysis;

import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The variables that each loop of a scope may write, found in one walk. Use it on a {@link
 * DeepStack}.
 */
public final class LoopWrites {
  private final IdentityHashMap<Com, VarSet> byLoop = new IdentityHashMap<>();
  private final VarSet none;

  private final VarSet byCalls;

  public LoopWrites(Scope scope) {
    Set<String> names = Variables.assigned(scope.body());
    names.addAll(scope.writtenByCalls());
    none = VarSet.emptyOver(names);
    byCalls = none.withAll(scope.writtenByCalls());
    scope.body().accept(new Collector(none));
  }

  /** What any call in the scope may write, besides its targets. */
  public VarSet ofCalls() {
    return byCalls;
  }

  public VarSet of(Com loop) {
    return byLoop.getOrDefault(loop, none);
  }

  /** Adds what a command may write to the set {@code written}. */
  private final class Collector implements Com.Visitor<VarSet> {
    private final VarSet written;

    Collector(VarSet written) {
      this.written = written;
    }

    @Override
    public VarSet skip(Com.Skip c) {
      return written;
    }

    @Override
    public VarSet assign(Com.Assign c) {
      return written.with(c.name());
    }

    @Override
    public VarSet seq(Com.Seq c) {
      return all(c.commands());
    }

    @Override
    public VarSet conditional(Com.If c) {
      return all(Walk.children(c));
    }

    @Override
    public VarSet whileLoop(Com.While c) {
      return loop(c);
    }

    @Override
    public VarSet repeatLoop(Com.Repeat c) {
      return loop(c);
    }

    @Override
    public VarSet breakLoop(Com.Break c) {
      return written;
    }

    @Override
    public VarSet continueLoop(Com.Continue c) {
      return written;
    }

    @Override
    public VarSet choice(Com.Choice c) {
      return all(c.options());
    }

    @Override
    public VarSet assertion(Com.Assert c) {
      return written;
    }

    @Override
    public VarSet read(Com.Read c) {
      return written.with(c.name());
    }

    @Override
    public VarSet print(Com.Print c) {
      return written;
    }

    @Override
    public VarSet printText(Com.PrintText c) {
      return written;
    }

    @Override
    public VarSet diverge(Com.Diverge c) {
      return written;
    }

    @Override
    public VarSet newArray(Com.NewArray c) {
      return written.with(c.name());
    }

    @Override
    public VarSet call(Com.Call c) {
      return written.union(byCalls).withAll(c.targets());
    }

    @Override
    public VarSet store(Com.Store c) {
      return written;
    }

    @Override
    public VarSet returnFrom(Com.Return c) {
      return written;
    }

    @Override
    public VarSet halt(Com.Halt c) {
      return written;
    }

    @Override
    public VarSet procedures(Com.Procedures c) {
      throw Scope.unexpected(c);
    }

    private VarSet all(List<Com> commands) {
      VarSet all = written;
      for (Com command : commands) {
        all = command.accept(new Collector(all));
      }
      return all;
    }

    private VarSet loop(Com.Loop loop) {
      VarSet own = loop.body().accept(new Collector(none));
      byLoop.put(loop, own);
      return written.union(own);
    }
  }
}
