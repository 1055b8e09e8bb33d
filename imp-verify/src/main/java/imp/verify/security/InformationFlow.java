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
  /** A security level, with the source that caused it and the channel through which it flowed. */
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

  private List<Note> secType(Com command, Taint outer) {
    return command.accept(new Rules(outer.max(continues)));
  }

  /** The rule for each command. Each returns all errors so far. */
  private final class Rules implements Com.Visitor<List<Note>> {
    /** The level of whatever decides whether the command runs. */
    private final Taint context;

    Rules(Taint context) {
      this.context = context;
    }

    @Override
    public List<Note> skip(Com.Skip c) {
      return errors;
    }

    @Override
    public List<Note> assign(Com.Assign c) {
      flow(direct(c.value()).max(context), c.name(), policy.levelOf(c.name()), c.at());
      return errors;
    }

    @Override
    public List<Note> seq(Com.Seq c) {
      c.commands().forEach(part -> secType(part, context));
      return errors;
    }

    @Override
    public List<Note> conditional(Com.If c) {
      List<Taint> contexts = new ArrayList<>();
      Taint tested = context;
      for (Com.Arm arm : c.arms()) {
        tested = tested.max(under(arm.condition()));
        contexts.add(tested);
      }
      contexts.add(tested);
      branches(Walk.children(c), contexts);
      return errors;
    }

    @Override
    public List<Note> whileLoop(Com.While c) {
      return loop(c);
    }

    @Override
    public List<Note> repeatLoop(Com.Repeat c) {
      return loop(c);
    }

    @Override
    public List<Note> breakLoop(Com.Break c) {
      breaks.put(
          loops.element(),
          raise(breaks.getOrDefault(loops.element(), Taint.NONE), context.through("a 'break'")));
      return errors;
    }

    @Override
    public List<Note> continueLoop(Com.Continue c) {
      continues = continues.max(context.through("a 'continue'"));
      return errors;
    }

    @Override
    public List<Note> choice(Com.Choice c) {
      choices = raise(choices, context.through("whether an 'or' takes a bit"));
      branches(c.options(), Collections.nCopies(c.options().size(), context.max(choices)));
      return errors;
    }

    /**
     * A run in which it fails does not terminate, and the type system says nothing of such runs.
     */
    @Override
    public List<Note> assertion(Com.Assert c) {
      return errors;
    }

    @Override
    public List<Note> read(Com.Read c) {
      reads = raise(reads, context.through("whether a 'read' takes an integer"));
      flow(context.max(reads), c.name(), policy.levelOf(c.name()), c.at());
      return errors;
    }

    @Override
    public List<Note> print(Com.Print c) {
      flow(direct(c.value()).max(context), "the output", policy.output(), c.at());
      return errors;
    }

    @Override
    public List<Note> printText(Com.PrintText c) {
      flow(Taint.NONE.max(context), "the output", policy.output(), c.at());
      return errors;
    }

    @Override
    public List<Note> diverge(Com.Diverge c) {
      return errors;
    }

    private List<Note> loop(Com.Loop loop) {
      Taint outerContinues = continues;
      loops.push(loop);
      secType(
          loop.body(),
          context.max(under(loop.condition())).max(breaks.getOrDefault(loop, Taint.NONE)));
      loops.pop();
      continues = outerContinues;
      return errors;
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
