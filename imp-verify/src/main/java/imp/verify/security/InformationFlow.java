package imp.verify.security;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import imp.frontend.text.Note;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The type system of Volpano and Smith, {@code l |- c} in Klein, section 3.2. Like theirs, it
 * speaks only of runs that terminate.
 *
 * <p>The papers lack several channels. A {@code break} decides whether all of its loop runs again,
 * a {@code continue} whether the rest of its turn does, and a {@code return} or a {@code halt}
 * whether anything after it does. A {@code read} decides what later ones get, and so does an {@code
 * or}. A store is seen through every variable that may lead to its array, which Andersen's
 * points-to analysis finds.
 *
 * <p>The policy gives levels only to the variables of the top level. All others are inferred, by
 * walking the program until none rises.
 */
public final class InformationFlow {
  /** Chains of calls can be exponentially many. After this many, they share their labels. */
  private static final int MAX_ACTIVATIONS = 1000;

  /** A store, what it depends on, and the arrays that it may change. */
  private record Write(Com.Store store, Taint taint, Set<Slot> arrays) {}

  private final SecurityPolicy policy;
  private final Map<String, Procedure> procedures = new HashMap<>();
  private final List<String> visible;

  /** The arrays that each variable of the top level may hold. */
  private final Map<String, Slot> globals = new HashMap<>();

  private final Map<String, Activation> shared = new HashMap<>();
  private final Slot reads = new Slot();
  private final Slot choices = new Slot();
  private int activations;

  /** Which array a value is matters only if the program has a store. */
  private boolean hasStore;

  // What the latest walk has found.
  private final Set<Activation> walked = new HashSet<>();
  private final List<Write> writes = new ArrayList<>();
  private final Set<Note> errors = new LinkedHashSet<>();
  private boolean rose;

  private InformationFlow(Com program, SecurityPolicy policy) {
    this.policy = policy;
    this.visible =
        Variables.of(program).stream()
            .filter(name -> !Names.isHidden(name))
            .sorted(Comparator.comparingInt(policy::levelOf))
            .toList();
    Walk.procedures(program).forEach(procedure -> procedures.put(procedure.name(), procedure));
    Walk.everywhere(program, command -> hasStore |= command instanceof Com.Store);
  }

  /** The flows that the policy forbids, given that inputs of different levels share no array. */
  public static List<Note> check(Com program, SecurityPolicy policy) {
    return DeepStack.call(() -> new InformationFlow(program, policy).errorsIn(program));
  }

  private List<Note> errorsIn(Com program) {
    if (hasStore) {
      admitArrayInputs();
    }
    Activation topLevel = new Activation(Optional.empty(), Optional.empty());
    Taint context =
        new Taint(policy.context(), "the context", () -> "under which all of the program runs");
    do {
      rose = false;
      walked.clear();
      writes.clear();
      errors.clear();
      new Body(topLevel).secType(program, context);
    } while (rose);
    checkWrites();
    return errors.stream().sorted(Comparator.comparingInt(Note::at)).toList();
  }

  /** The inputs of one level may share their arrays in any way, so these count as one. */
  private void admitArrayInputs() {
    Map<Integer, Slot> byLevel = new HashMap<>();
    for (String name : visible) {
      Slot cells = byLevel.computeIfAbsent(policy.levelOf(name), level -> new Slot());
      Label input = new Label(Taint.NONE, Set.of(cells));
      cells.admit(input);
      global(name).admit(input);
    }
  }

  /** The final state shows a cell at the lowest level of any variable that leads to it. */
  private void checkWrites() {
    Map<Slot, String> observers = new HashMap<>();
    for (String name : visible) {
      global(name).label().reachable().forEach(to -> observers.putIfAbsent(to, name));
    }
    for (Write write : writes) {
      List<String> seeing =
          write.arrays().stream().filter(observers::containsKey).map(observers::get).toList();
      seeing.stream()
          .min(Comparator.comparingInt(policy::levelOf))
          .map(name -> nearest(write, name))
          .ifPresent(
              name ->
                  flow(
                      write.taint(),
                      "a cell of " + name,
                      policy.levelOf(name),
                      write.store().at()));
    }
  }

  /** The variable that the store itself names, if it is as good a witness as the given one. */
  private String nearest(Write write, String observer) {
    return write.store().array() instanceof Aexp.Var own
            && visible.contains(own.name())
            && policy.levelOf(own.name()) == policy.levelOf(observer)
            && global(own.name()).label().arrays().containsAll(write.arrays())
        ? own.name()
        : observer;
  }

  /** One walk over the commands of an activation. */
  private final class Body {
    private final Activation activation;
    private final Labels labels = new Labels(this::labelOf);
    private final Deque<Com.Loop> loops = new ArrayDeque<>();

    /** Whatever decides whether a {@code continue} has ended this turn. */
    private Taint continues = Taint.NONE;

    /** Whatever decides whether a {@code return} or a {@code halt} has ended this activation. */
    private Taint leaves = Taint.NONE;

    private Locals locals;

    /** The locals at each {@code break} of the innermost loop. */
    private Locals broken = new Locals();

    Body(Activation activation) {
      this.activation = activation;
      this.locals = activation.parameters.copy();
    }

    Body secType(Com command, Taint outer) {
      return command.accept(new Rules(outer.max(continues).max(leaves)));
    }

    private Label labelOf(String name) {
      return activation.isLocal(name)
          ? locals.get(name)
          : new Label(Taint.of(name, policy.levelOf(name)), global(name).label().arrays());
    }

    private Body write(String name, Label value, int at) {
      if (activation.isLocal(name)) {
        locals.set(name, value);
      } else {
        flow(value.taint(), name, policy.levelOf(name), at);
        raise(global(name), new Label(Taint.NONE, value.arrays()));
      }
      return this;
    }

    private Body leave(Taint decider) {
      leaves = leaves.max(decider);
      loops.forEach(loop -> raise(activation.exits(loop), Label.of(decider)));
      return this;
    }

    /** A jump in one branch has no bearing on the others. */
    private Body branches(List<Com> bodies, List<Taint> contexts) {
      Taint continuesBefore = continues;
      Taint leavesBefore = leaves;
      Locals before = locals;
      Locals after = new Locals();
      for (int i = 0; i < bodies.size(); i++) {
        Taint continuesElsewhere = continues;
        Taint leavesElsewhere = leaves;
        continues = continuesBefore;
        leaves = leavesBefore;
        locals = before.copy();
        secType(bodies.get(i), contexts.get(i));
        after.admit(locals);
        continues = continuesElsewhere.max(continues);
        leaves = leavesElsewhere.max(leaves);
      }
      locals = after;
      return this;
    }

    /** The rule for each command. */
    private final class Rules implements Com.Visitor<Body> {
      /** The level of whatever decides whether the command runs. */
      private final Taint context;

      Rules(Taint context) {
        this.context = context;
      }

      @Override
      public Body skip(Com.Skip c) {
        return Body.this;
      }

      @Override
      public Body diverge(Com.Diverge c) {
        return Body.this;
      }

      @Override
      public Body assign(Com.Assign c) {
        return write(c.name(), labels.of(c.value()).and(context), c.at());
      }

      @Override
      public Body seq(Com.Seq c) {
        c.commands().forEach(part -> secType(part, context));
        return Body.this;
      }

      @Override
      public Body conditional(Com.If c) {
        List<Taint> contexts = new ArrayList<>();
        Taint tested = context;
        for (Com.Arm arm : c.arms()) {
          tested = tested.max(labels.under(arm.condition()));
          contexts.add(tested);
        }
        contexts.add(tested);
        return branches(Walk.children(c), contexts);
      }

      @Override
      public Body whileLoop(Com.While c) {
        return loop(c);
      }

      @Override
      public Body repeatLoop(Com.Repeat c) {
        return loop(c);
      }

      @Override
      public Body breakLoop(Com.Break c) {
        broken.admit(locals);
        raise(activation.exits(loops.element()), Label.of(context.deciding("a 'break'")));
        return Body.this;
      }

      @Override
      public Body continueLoop(Com.Continue c) {
        rose |= activation.afterTurn(loops.element()).admit(locals);
        continues = continues.max(context.deciding("a 'continue'"));
        return Body.this;
      }

      @Override
      public Body choice(Com.Choice c) {
        raise(choices, Label.of(context.deciding("whether an 'or' takes a bit")));
        return branches(
            c.options(), Collections.nCopies(c.options().size(), context.max(choices.taint())));
      }

      /** A run in which it fails does not terminate, and the type system says nothing of those. */
      @Override
      public Body assertion(Com.Assert c) {
        return Body.this;
      }

      @Override
      public Body read(Com.Read c) {
        raise(reads, Label.of(context.deciding("whether a 'read' takes an integer")));
        return write(c.name(), Label.of(context.max(reads.taint())), c.at());
      }

      @Override
      public Body print(Com.Print c) {
        Label value = labels.of(c.value());
        Taint shown = value.taint();
        for (Slot cells : value.reachable()) {
          shown = shown.max(cells.taint().through("a cell"));
        }
        flow(shown.max(context), "the output", policy.output(), c.at());
        return Body.this;
      }

      @Override
      public Body printText(Com.PrintText c) {
        flow(context, "the output", policy.output(), c.at());
        return Body.this;
      }

      @Override
      public Body newArray(Com.NewArray c) {
        Taint size = c.size().map(labels::of).orElse(Label.NONE).taint().through("a length");
        Set<Slot> made = hasStore ? Set.of(activation.cells(c)) : Set.of();
        return write(c.name(), new Label(size.max(context), made), c.at());
      }

      @Override
      public Body store(Com.Store c) {
        Label array = labels.of(c.array());
        Label value =
            labels
                .of(c.value())
                .and(labels.of(c.index()).taint().through("an index"))
                .and(context)
                .and(array.taint().through("the choice of array"));
        array.arrays().forEach(cells -> raise(cells, value));
        writes.add(new Write(c, value.taint(), array.arrays()));
        return Body.this;
      }

      @Override
      public Body call(Com.Call c) {
        Procedure procedure = Objects.requireNonNull(procedures.get(c.procedure()));
        Activation callee = activation.callee(c, () -> activate(procedure, activation));
        raise(callee.context, Label.of(context));
        Locals arguments = new Locals();
        for (int i = 0; i < c.arguments().size(); i++) {
          arguments.set(
              procedure.signature().parameters().get(i),
              labels.of(c.arguments().get(i)).through("a call of " + c.procedure()));
        }
        rose |= callee.parameters.admit(arguments);
        if (walked.add(callee)) {
          new Body(callee).secType(procedure.body(), callee.context.taint());
        }
        raise(activation.halts, callee.halts.label());
        leave(callee.halts.taint());
        for (int i = 0; i < c.targets().size(); i++) {
          write(c.targets().get(i), callee.result(i).label().and(context).and(leaves), c.at());
        }
        return Body.this;
      }

      @Override
      public Body returnFrom(Com.Return c) {
        for (int i = 0; i < c.values().size(); i++) {
          raise(activation.result(i), labels.of(c.values().get(i)).and(context));
        }
        return leave(context.deciding("a 'return'"));
      }

      @Override
      public Body halt(Com.Halt c) {
        raise(activation.halts, Label.of(context.deciding("a 'halt'")));
        return leave(context.deciding("a 'halt'"));
      }

      /** A procedure is checked where it is called. */
      @Override
      public Body procedures(Com.Procedures c) {
        return secType(c.body(), context);
      }

      private Body loop(Com.Loop loop) {
        Taint outerContinues = continues;
        Locals outerBroken = broken;
        Locals afterTurn = activation.afterTurn(loop);
        Locals atHead = locals.copy();
        atHead.admit(afterTurn);
        Locals atTest = loop instanceof Com.While ? atHead : afterTurn;
        locals = atTest;
        Taint tested = labels.under(loop.condition());
        locals = atHead.copy();
        broken = new Locals();
        loops.push(loop);
        secType(loop.body(), context.max(tested).max(activation.exits(loop).taint()));
        loops.pop();
        rose |= afterTurn.admit(locals);
        locals = broken;
        locals.admit(atTest);
        broken = outerBroken;
        continues = outerContinues;
        return Body.this;
      }
    }
  }

  private Slot global(String name) {
    return globals.computeIfAbsent(name, unused -> new Slot());
  }

  private Activation activate(Procedure procedure, Activation caller) {
    return ++activations <= MAX_ACTIVATIONS
        ? new Activation(Optional.of(procedure), Optional.of(caller))
        : shared.computeIfAbsent(
            procedure.name(), name -> new Activation(Optional.of(procedure), Optional.empty()));
  }

  private void raise(Slot slot, Label value) {
    rose |= slot.admit(value);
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
