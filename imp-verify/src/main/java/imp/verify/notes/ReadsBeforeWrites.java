package imp.verify.notes;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.opt.analysis.VarSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the variables that some path reads before it assigns them. They are the program's inputs.
 */
final class ReadsBeforeWrites {
  private final VarSet all;
  private final Map<String, Integer> found = new LinkedHashMap<>();

  // What is assigned at every break, and at every continue, of the innermost loop so far.
  private VarSet broken;
  private VarSet continued;

  private ReadsBeforeWrites(Set<String> variables) {
    all = VarSet.emptyOver(variables).withAll(variables);
    broken = all;
    continued = all;
  }

  /** The position of each one's first such read. */
  static Map<String, Integer> of(Com program) {
    ReadsBeforeWrites reads = new ReadsBeforeWrites(Variables.of(program));
    reads.assignedAfter(program, reads.all.cleared());
    return reads.found;
  }

  /** What is sure to be assigned after the command. Where no run comes, that is everything. */
  private VarSet assignedAfter(Com command, VarSet before) {
    return command.accept(new Transfer(before));
  }

  private final class Transfer implements Com.Visitor<VarSet> {
    private final VarSet before;

    Transfer(VarSet before) {
      this.before = before;
    }

    @Override
    public VarSet skip(Com.Skip c) {
      return before;
    }

    @Override
    public VarSet assign(Com.Assign c) {
      note(c, before);
      return before.with(c.name());
    }

    @Override
    public VarSet seq(Com.Seq c) {
      VarSet assigned = before;
      for (Com part : c.commands()) {
        assigned = assignedAfter(part, assigned);
      }
      return assigned;
    }

    @Override
    public VarSet conditional(Com.If c) {
      note(c, before);
      return afterAny(Walk.children(c));
    }

    @Override
    public VarSet whileLoop(Com.While c) {
      return loop(c, before);
    }

    @Override
    public VarSet repeatLoop(Com.Repeat c) {
      return loop(c, before);
    }

    @Override
    public VarSet breakLoop(Com.Break c) {
      broken = broken.intersection(before);
      return all;
    }

    @Override
    public VarSet continueLoop(Com.Continue c) {
      continued = continued.intersection(before);
      return all;
    }

    @Override
    public VarSet choice(Com.Choice c) {
      return afterAny(c.options());
    }

    @Override
    public VarSet assertion(Com.Assert c) {
      note(c, before);
      return before;
    }

    @Override
    public VarSet read(Com.Read c) {
      return before.with(c.name());
    }

    @Override
    public VarSet print(Com.Print c) {
      note(c, before);
      return before;
    }

    @Override
    public VarSet printText(Com.PrintText c) {
      return before;
    }

    @Override
    public VarSet diverge(Com.Diverge c) {
      return all;
    }

    private VarSet afterAny(List<Com> branches) {
      return branches.stream()
          .map(branch -> assignedAfter(branch, before))
          .reduce(VarSet::intersection)
          .orElseThrow();
    }
  }

  private VarSet loop(Com.Loop loop, VarSet before) {
    VarSet outerBroken = broken;
    VarSet outerContinued = continued;
    broken = all;
    continued = all;
    if (loop instanceof Com.While) {
      note(loop, before);
    }
    VarSet atEnd = assignedAfter(loop.body(), before).intersection(continued);
    note(loop, atEnd);
    VarSet atTest = loop instanceof Com.While c ? (c.condition().is(true) ? all : before) : atEnd;
    VarSet after = atTest.intersection(broken);
    broken = outerBroken;
    continued = outerContinued;
    return after;
  }

  private void note(Com command, VarSet assigned) {
    for (Aexp expression : Walk.evaluated(command)) {
      Walk.expressions(
          expression,
          part -> {
            if (part instanceof Aexp.Var variable && !assigned.contains(variable.name())) {
              found.putIfAbsent(variable.name(), variable.at());
            }
          });
    }
  }
}
