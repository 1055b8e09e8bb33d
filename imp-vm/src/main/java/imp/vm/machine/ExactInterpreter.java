package imp.vm.machine;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.text.Decimal;
import imp.semantics.run.Reason;
import imp.semantics.run.RunEnvironment;
import imp.semantics.run.Stop;
import imp.semantics.value.ValueText;
import imp.vm.flow.Comparison;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.flow.ThreeAddressCode;
import imp.vm.heap.Cells;
import imp.vm.heap.Heap;
import imp.vm.heap.Tuple;
import imp.vm.heap.Tuples;
import imp.vm.number.Boxes;
import imp.vm.number.Registers;
import java.util.List;

/** Executes one statement exactly, whatever the size of its values. */
final class ExactInterpreter implements Statement.Visitor {
  /** In a long loop, this many statements count as much work as one turn of a short loop. */
  private static final int STATEMENTS_PER_TURN = 16;

  private final RegisterCode flow;
  private final RunState state;
  private final RunEnvironment environment;
  private final Registers registers;
  private final CallStack stack;
  private Tier tier = Tier.NONE;

  /** The arithmetic of each statement that has come here. The other entries are empty. */
  private final ThreeAddressCode[] computations;

  private final long longLoopPulse;
  private long longLoopWork;
  private OperationListener listener = OperationListener.NONE;
  private int index;
  private int next;

  ExactInterpreter(RegisterCode flow, RunState state) {
    this.flow = flow;
    this.state = state;
    this.environment = state.environment();
    this.registers = state.registers();
    this.stack = state.stack();
    this.longLoopPulse = (long) state.slice() * STATEMENTS_PER_TURN;
    this.computations = new ThreeAddressCode[flow.size()];
  }

  /** Says who is to get the pulses. */
  void setTier(Tier tier) {
    this.tier = tier;
  }

  /** Executes a statement, and returns the index of the next. */
  int step(int statement, OperationListener operations) {
    listener = operations;
    index = statement;
    next = statement + 1;
    flow.get(statement).accept(this);
    return next;
  }

  @Override
  public void assign(Statement.Assign s) {
    compute();
    registers.copy(slot(s.target()), value(0));
  }

  @Override
  public void read(Statement.Read s) {
    long word = environment.tryReadWord();
    if (word == RunEnvironment.NO_WORD) {
      registers.set(slot(s.target()), environment.read(s.at()));
    } else {
      registers.setWord(slot(s.target()), word);
    }
  }

  @Override
  public void print(Statement.Print s) {
    compute();
    int slot = value(0);
    if (!registers.isInteger(slot)) {
      Runnable poll = environment.pollAt(s.at());
      printLine(
          ValueText.cut(
              Heap.valueOf(registers.box(slot)),
              ValueText.MAX_CHARS,
              integer -> Decimal.format(integer, poll)),
          s.at());
    } else if (registers.isObject(slot) || !environment.tryPrintWord(registers.words()[slot])) {
      printLine(registers.toDecimal(slot, s.at()), s.at());
    }
  }

  @Override
  public void printText(Statement.PrintText s) {
    printLine(s.text(), s.at());
  }

  @Override
  public void fail(Statement.Fail s) {
    throw new Stop(Reason.Fault.ASSERTION_FAILED, s.at());
  }

  @Override
  public void jump(Statement.Jump s) {
    next = s.target();
  }

  @Override
  public void branch(Statement.Branch s) {
    next = holds(s.test()) ? s.target() : next;
  }

  @Override
  public void choose(Statement.Choose s) {
    next = environment.choose() ? s.target() : next;
  }

  @Override
  public void loop(Statement.Loop s) {
    boolean sliceEnded = state.spendFuel(s.at());
    if (!s.isShort(index)) {
      environment.poll(s.at());
      longLoopWork += index - s.target();
    }
    pulseIfDue(sliceEnded, index);
    next = s.test().isEmpty() || holds(s.test().get()) ? s.target() : next;
  }

  @Override
  public void newArray(Statement.NewArray s) {
    compute();
    registers.unbox(
        slot(s.target()),
        s.size().isEmpty() ? Heap.newOpenArray() : state.heap().newArray(box(0), s.at()));
  }

  @Override
  public void load(Statement.Load s) {
    compute();
    Object array = box(0);
    Object place = box(1);
    produce(s.target(), Heap.load(array, place, s.at()));
    listener.accessed(index, isPlain(array, place));
  }

  @Override
  public void store(Statement.Store s) {
    compute();
    boolean wasPlain = isPlain(box(0), box(1));
    state.heap().store(box(0), box(1), box(2), s.at());
    listener.accessed(index, wasPlain && isPlain(box(0), box(1)));
    listener.stored(index, value(2));
  }

  @Override
  public void length(Statement.Length s) {
    compute();
    registers.setWord(slot(s.target()), Heap.length(box(0), s.at()));
  }

  @Override
  public void call(Statement.Call s) {
    Subroutine callee = flow.callee(s);
    boolean sliceEnded = payFor(s, callee);
    int first = slot(s.argument(0));
    begin(s, callee);
    for (int i = 0; i < s.arguments() && s.isTail(); i++) {
      registers.copy(stack.base + i, first + i);
    }
    enter(callee, sliceEnded);
  }

  @Override
  public void apply(Statement.Apply s) {
    Object function = registers.box(slot(s.argument(0)));
    int argument = slot(s.argument(1));
    listener.applied(index, Tuples.code(function));
    if (!(function instanceof Tuple.Closure closure)) {
      produce(s.target(), Tuples.applyConstant(function, registers.box(argument), s.at()));
      return;
    }
    Subroutine callee = flow.ownerOf(closure.code());
    int held = closure.code() - callee.firstRegister();
    if (held + 1 < callee.parameters()) {
      spend(new Statement.Spend(s.at()));
      produce(
          s.target(),
          Tuples.extend(closure, held, registers.words()[argument], registers.object(argument)));
      return;
    }
    boolean sliceEnded = payFor(s, callee);
    begin(s, callee);
    registers.copy(stack.base + held, argument);
    closure.spread(held, registers, stack.base);
    enter(callee, sliceEnded);
  }

  /** Does all that can stop a call. Returns whether a slice has ended. */
  private boolean payFor(Statement.Invocation call, Subroutine callee) {
    boolean sliceEnded = state.spendFuel(call.at());
    if (stack.room() == 0 && !call.isTail()) {
      throw new Stop(Reason.Limit.DEPTH, call.at());
    }
    if (callee.isLong()) {
      environment.poll(call.at());
      longLoopWork += callee.end() - callee.start();
    }
    return sliceEnded;
  }

  private void begin(Statement.Invocation call, Subroutine callee) {
    if (!call.isTail()) {
      stack.push(index);
    }
    stack.moveTo(callee.start());
  }

  /** Goes to the callee, whose frame has its arguments. */
  private void enter(Subroutine callee, boolean sliceEnded) {
    for (int local = callee.firstRegister() + callee.parameters();
        local < callee.firstPlace();
        local++) {
      registers.setWord(stack.slot(local), 0);
    }
    next = callee.start();
    listener.entered(index, callee);
    pulseIfDue(sliceEnded, next);
  }

  @Override
  public void spend(Statement.Spend s) {
    pulseIfDue(state.spendFuel(s.at()), index);
  }

  @Override
  public void setConstant(Statement.SetConstant s) {
    registers.unbox(slot(s.target()), s.value());
  }

  @Override
  public void pack(Statement.Pack s) {
    compute();
    long[] words = registers.words();
    registers.unbox(
        slot(s.target()),
        Tuples.pack(
            s.code(),
            words[value(0)],
            registers.object(value(0)),
            words[value(1)],
            registers.object(value(1))));
  }

  @Override
  public void unpack(Statement.Unpack s) {
    compute();
    if (s.part() == Statement.Unpack.Part.TRUTH) {
      registers.setWord(slot(s.target()), Tuples.isTrue(box(0), s.at()) ? 1 : 0);
    } else {
      produce(s.target(), Tuples.pair(box(0), s.at()).box(s.part().code()));
    }
  }

  private void produce(Expr.Var target, Object box) {
    registers.unbox(slot(target), box);
    listener.produced(index, slot(target));
  }

  @Override
  public void returnFrom(Statement.Return s) {
    compute();
    int result = value(0);
    listener.produced(index, result);
    int call = stack.pop();
    registers.copy(slot(((Statement.Invocation) flow.get(call)).target()), result);
    next = call + 1;
  }

  @Override
  public void halt(Statement.Halt s) {
    next = flow.size();
  }

  private void pulseIfDue(boolean sliceEnded, int statement) {
    if (sliceEnded || longLoopWork > longLoopPulse) {
      longLoopWork = 0;
      tier.pulse(statement);
    }
  }

  private static boolean isPlain(Object array, Object place) {
    return array instanceof Cells cells
        && cells.plain.length > 0
        && cells.isDense(Boxes.word(place));
  }

  private int slot(Expr.Var variable) {
    return stack.slot(variable.register());
  }

  /**
   * The slot that holds the value of one of the statement's expressions, after {@link #compute}.
   */
  private int value(int expression) {
    return stack.slot(computations[index].values().get(expression));
  }

  private Object box(int expression) {
    return registers.box(value(expression));
  }

  private void printLine(String line, int at) {
    environment.poll(at);
    environment.print(line);
  }

  private boolean holds(Comparison test) {
    compute();
    Relation relation = test.relation();
    return (relation == Relation.EQ || relation == Relation.NE)
        ? registers.differ(value(0), value(1), test.at()) == (relation == Relation.NE)
        : relation.holds(registers.compare(value(0), value(1), test.at()));
  }

  /** A loop and not a recursion, which HotSpot would inline at great length and cost. */
  private void compute() {
    if (computations[index] == null) {
      computations[index] = ThreeAddressCode.of(flow.get(index));
    }
    List<ThreeAddressCode.Operation> operations = computations[index].operations();
    int i = 0;
    while (i < operations.size()) {
      ThreeAddressCode.Operation step = operations.get(i++);
      int left = stack.slot(step.left());
      int right = stack.slot(step.right());
      int target = stack.slot(step.target());
      if (i < operations.size() && multiplyAdd(step, operations.get(i))) {
        i++;
        continue;
      }
      listener.computing(step.source(), left, right);
      registers.apply(target, left, step.source().operator(), right, step.source().at());
      listener.computed(step.source(), target);
    }
  }

  /** Does a product and the sum that takes it at once, if it can, and says whether it did. */
  private boolean multiplyAdd(ThreeAddressCode.Operation product, ThreeAddressCode.Operation sum) {
    boolean productFirst = sum.left() == product.target();
    return product.source().operator() == Operator.MUL
        && sum.source().operator().isAdditive()
        && (productFirst || sum.right() == product.target())
        && listener == OperationListener.NONE
        && registers.multiplyAdd(
            stack.slot(sum.target()),
            stack.slot(product.left()),
            stack.slot(product.right()),
            sum.source().operator(),
            stack.slot(productFirst ? sum.right() : sum.left()),
            productFirst,
            product.source().at());
  }
}
