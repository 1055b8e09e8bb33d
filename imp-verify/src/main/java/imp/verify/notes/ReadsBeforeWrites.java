package imp.verify.notes;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.opt.analysis.VarSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the variables that some path reads before it assigns them. They are the program's inputs.
 */
final class ReadsBeforeWrites {
  /**
   * What a call does to the variables of the top level.
   *
   * @param reads those that it may read before it assigns them, each with a position
   * @param assigns those that it is sure to have assigned when it returns
   */
  private record Summary(Map<String, Integer> reads, VarSet assigns) {
    boolean isLike(Summary other) {
      return reads.keySet().equals(other.reads.keySet())
          && assigns.names().equals(other.assigns.names());
    }
  }

  private final VarSet all;
  private final Predicate<String> isOfTopLevel;
  private final Map<String, Summary> summaries;
  private final Map<String, Integer> found = new LinkedHashMap<>();

  // What is assigned at every break, and at every continue, of the innermost loop so far.
  private VarSet broken;
  private VarSet continued;

  /** What is assigned at every return so far. */
  private VarSet returned;

  private ReadsBeforeWrites(
      VarSet all, Predicate<String> isOfTopLevel, Map<String, Summary> summaries) {
    this.all = all;
    this.isOfTopLevel = isOfTopLevel;
    this.summaries = summaries;
    broken = all;
    continued = all;
    returned = all;
  }

  /** The position of each one's first such read. */
  static Map<String, Integer> of(Com program) {
    Set<String> variables = Variables.of(program);
    VarSet all = VarSet.emptyOver(variables).withAll(variables);
    Map<String, Summary> summaries = new HashMap<>();
    Summary neverReturns = new Summary(Map.of(), all);
    Walk.procedures(program).forEach(procedure -> summaries.put(procedure.name(), neverReturns));
    // Procedures may call each other, so their summaries are weakened until all of them hold.
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Procedure procedure : Walk.procedures(program)) {
        Summary summary =
            new ReadsBeforeWrites(all, procedure.signature().globals()::contains, summaries)
                .summarise(procedure.body());
        changed |=
            !summary.isLike(Objects.requireNonNull(summaries.put(procedure.name(), summary)));
      }
    }
    return new ReadsBeforeWrites(all, name -> !Names.isHidden(name), summaries)
        .summarise(program)
        .reads();
  }

  private Summary summarise(Com body) {
    VarSet atEnd = assignedAfter(body, all.cleared());
    return new Summary(found, atEnd.intersection(returned));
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
      return operation(c, before);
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
      return operation(c, before);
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

    @Override
    public VarSet newArray(Com.NewArray c) {
      return operation(c, before);
    }

    @Override
    public VarSet store(Com.Store c) {
      return operation(c, before);
    }

    @Override
    public VarSet call(Com.Call c) {
      VarSet assigned = operation(c, before);
      Summary callee = Objects.requireNonNull(summaries.get(c.procedure()));
      callee.reads().forEach((name, at) -> note(name, at, before));
      return assigned.union(callee.assigns());
    }

    @Override
    public VarSet returnFrom(Com.Return c) {
      note(c, before);
      returned = returned.intersection(before);
      return all;
    }

    @Override
    public VarSet halt(Com.Halt c) {
      return all;
    }

    @Override
    public VarSet procedures(Com.Procedures c) {
      return assignedAfter(c.body(), before);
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

  /** A command that reads its operands, and then writes its targets. */
  private VarSet operation(Com command, VarSet before) {
    note(command, before);
    return before.withAll(Walk.targets(command).stream().filter(isOfTopLevel).toList());
  }

  private void note(String name, int at, VarSet assigned) {
    if (!assigned.contains(name)) {
      found.putIfAbsent(name, at);
    }
  }

  private void note(Com command, VarSet assigned) {
    for (Aexp expression : Walk.evaluated(command)) {
      Walk.expressions(
          expression,
          part -> {
            if (part instanceof Aexp.Var variable && isOfTopLevel.test(variable.name())) {
              note(variable.name(), variable.at(), assigned);
            }
          });
    }
  }
}
