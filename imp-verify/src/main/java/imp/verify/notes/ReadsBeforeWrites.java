package imp.verify.notes;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.opt.analysis.VarSet;
import java.util.LinkedHashMap;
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
    if (command.isLoop()) {
      return loop(command, before);
    }
    note(command, before);
    if (command instanceof Com.Seq c) {
      VarSet assigned = before;
      for (Com part : c.commands()) {
        assigned = assignedAfter(part, assigned);
      }
      return assigned;
    } else if (command instanceof Com.If || command instanceof Com.Choice) {
      return Walk.children(command).stream()
          .map(branch -> assignedAfter(branch, before))
          .reduce(VarSet::intersection)
          .orElseThrow();
    } else if (command instanceof Com.Break) {
      broken = broken.intersection(before);
    } else if (command instanceof Com.Continue) {
      continued = continued.intersection(before);
    } else if (!(command instanceof Com.Diverge)) {
      return Walk.target(command).map(before::with).orElse(before);
    }
    return all;
  }

  private VarSet loop(Com loop, VarSet before) {
    VarSet outerBroken = broken;
    VarSet outerContinued = continued;
    broken = all;
    continued = all;
    if (loop instanceof Com.While) {
      note(loop, before);
    }
    VarSet atEnd = assignedAfter(Walk.children(loop).get(0), before).intersection(continued);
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
