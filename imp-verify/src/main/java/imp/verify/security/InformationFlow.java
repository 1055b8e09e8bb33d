package imp.verify.security;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.printer.Printer;
import imp.frontend.text.Note;
import imp.frontend.text.SafeText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The type system of Volpano and Smith, {@code l |- c} in Klein, section 3.2. Like theirs, it
 * speaks only of runs that terminate.
 *
 * <p>The papers lack three channels. A {@code break} decides whether all of its loop runs again,
 * and a {@code continue} whether the rest of its turn does. A {@code read} decides what later ones
 * get, and so does an {@code or}. Their levels are inferred, by walking the program until none
 * rises.
 */
public final class InformationFlow {
  /** A level, with the highest source of it and the way that it came. */
  private record Taint(int level, String source, Supplier<String> way) {
    static final Taint NONE = new Taint(0, "", () -> "");

    Taint max(Taint other) {
      return other.level > level ? other : this;
    }

    Taint through(String channel) {
      return new Taint(level, source, () -> way.get() + ", which decides " + channel);
    }
  }

  private final SecurityPolicy policy;
  private final List<Note> errors = new ArrayList<>();
  private final IdentityHashMap<Com, Taint> breaks = new IdentityHashMap<>();
  private final Deque<Com> loops = new ArrayDeque<>();
  private Taint reads = Taint.NONE;
  private Taint choices = Taint.NONE;
  private Taint continues = Taint.NONE;
  private boolean rose;

  private InformationFlow(SecurityPolicy policy) {
    this.policy = policy;
  }

  /** The flows that the policy forbids. */
  public static List<Note> check(Com program, SecurityPolicy policy) {
    return DeepStack.call(
        () -> {
          InformationFlow security = new InformationFlow(policy);
          do {
            security.rose = false;
            security.errors.clear();
            security.secType(
                program,
                new Taint(
                    policy.context(), "the context", () -> "under which all of the program runs"));
          } while (security.rose);
          return security.errors;
        });
  }

  private void secType(Com command, Taint outer) {
    Taint context = outer.max(continues);
    if (command instanceof Com.Assign c) {
      flow(direct(c.value()).max(context), c.name(), policy.levelOf(c.name()), c.at());
    } else if (command instanceof Com.Seq c) {
      c.commands().forEach(part -> secType(part, context));
    } else if (command instanceof Com.If c) {
      List<Taint> contexts = new ArrayList<>();
      Taint tested = context;
      for (Com.Arm arm : c.arms()) {
        tested = tested.max(under(arm.condition()));
        contexts.add(tested);
      }
      contexts.add(tested);
      branches(Walk.children(c), contexts);
    } else if (command.isLoop()) {
      Taint outerContinues = continues;
      loops.push(command);
      secType(
          Walk.children(command).get(0),
          context
              .max(under(Walk.conditions(command).get(0)))
              .max(breaks.getOrDefault(command, Taint.NONE)));
      loops.pop();
      continues = outerContinues;
    } else if (command instanceof Com.Choice c) {
      choices = raise(choices, context.through("whether an 'or' takes a bit"));
      branches(c.options(), Collections.nCopies(c.options().size(), context.max(choices)));
    } else if (command instanceof Com.Break) {
      breaks.put(
          loops.element(),
          raise(breaks.getOrDefault(loops.element(), Taint.NONE), context.through("a 'break'")));
    } else if (command instanceof Com.Continue) {
      continues = continues.max(context.through("a 'continue'"));
    } else if (command instanceof Com.Read c) {
      reads = raise(reads, context.through("whether a 'read' takes an integer"));
      flow(context.max(reads), c.name(), policy.levelOf(c.name()), c.at());
    } else if (command instanceof Com.Print || command instanceof Com.PrintText) {
      flow(
          Walk.value(command).map(this::direct).orElse(Taint.NONE).max(context),
          "the output",
          policy.output(),
          command.at());
    }
  }

  /** A {@code continue} in one branch has no bearing on the others. */
  private void branches(List<Com> bodies, List<Taint> contexts) {
    Taint before = continues;
    Taint after = before;
    for (int i = 0; i < bodies.size(); i++) {
      continues = before;
      secType(bodies.get(i), contexts.get(i));
      after = after.max(continues);
    }
    continues = after;
  }

  private Taint raise(Taint channel, Taint use) {
    rose |= use.level() > channel.level();
    return channel.max(use);
  }

  private Taint direct(Aexp value) {
    return highest(Variables.of(value), () -> "directly");
  }

  private Taint under(Bexp condition) {
    return highest(
        Variables.of(condition),
        () -> "under the condition " + SafeText.quoted(Printer.line(condition)));
  }

  private Taint highest(Set<String> names, Supplier<String> way) {
    return names.stream()
        .map(name -> new Taint(policy.levelOf(name), name, way))
        .reduce(Taint.NONE, Taint::max);
  }

  private void flow(Taint from, String target, int level, int at) {
    if (from.level() > level) {
      errors.add(
          new Note(
              at,
              "information flows from "
                  + from.source()
                  + " (level "
                  + from.level()
                  + ") to "
                  + target
                  + " (level "
                  + level
                  + "), "
                  + from.way().get()));
    }
  }
}
