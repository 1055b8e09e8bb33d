package imp.difftest.foreign;

import imp.difftest.compare.CannotTest;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.syntax.Unwritable;
import imp.embed.pipeline.SourceProgram;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/** Somebody else's interpreter, stack machine or compiler, run as a command. */
public final class ForeignEngine implements EngineUnderTest {
  private static final Set<Integer> CANNOT_RUN = Set.of(126, 127);

  /** The exit codes for SIGHUP, SIGINT and SIGTERM, which may have been sent to us as well. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  /** How long such a signal may take to become an interrupt of this thread. */
  private static final int SIGNAL_MILLIS = 500;

  /** A run of at most this many turns takes about as long as an empty one. */
  private static final int FEW_TURNS = 300;

  private final String name;
  private final Role role;
  private final Command command;
  private final Notation notation;
  private final Set<Extra> extras;
  private final Pace pace;

  /** The command stays the caller's to close. */
  public ForeignEngine(
      String name,
      Role role,
      Command command,
      Notation notation,
      Set<Extra> extras,
      Duration timeout) {
    this(name, role, command, notation, extras, new Pace(timeout));
  }

  private ForeignEngine(
      String name, Role role, Command command, Notation notation, Set<Extra> extras, Pace pace) {
    this.name = name;
    this.role = role;
    this.command = command;
    this.notation = notation;
    this.extras = Set.copyOf(extras);
    this.pace = pace;
  }

  /** The same engine, which is written to in another way. */
  public ForeignEngine speaking(Notation other) {
    return new ForeignEngine(name, role, command, other, extras, pace);
  }

  /** The same engine, which is given other programs. */
  ForeignEngine taking(Set<Extra> others) {
    return new ForeignEngine(name, role, command, notation, others, pace);
  }

  @Override
  public String name() {
    return name;
  }

  public Role role() {
    return role;
  }

  public Notation notation() {
    return notation;
  }

  /** The case as a reproducer holds it, with the inputs set by the program. */
  public TestCase asSent(TestCase test) {
    return notation.kept(InputPrelude.of(test));
  }

  /** The text of the file that the command gets for a case that it does not skip. */
  public String text(TestCase test) {
    return question(asSent(test)).contents();
  }

  @Override
  public Observation observe(TestCase test, Observation.Ran expected) {
    return observe(test, expected, pace::longTimeout, answer -> {});
  }

  @Override
  public EngineUnderTest hurried() {
    return new Hurried(this, false);
  }

  @Override
  public EngineUnderTest lenient() {
    return new Hurried(this, true);
  }

  /** The same, with a time-out for each number of turns, and a listener for the raw answer. */
  Observation observe(
      TestCase test,
      Observation.Ran expected,
      LongFunction<Duration> timeout,
      Consumer<Command.Answer> listener) {
    Optional<String> objection = Extra.objection(extras, test, expected);
    if (objection.isPresent()) {
      return new Observation.Skipped(objection.get());
    } else if (role != Role.MACHINE && !(test.program() instanceof SourceProgram)) {
      return new Observation.Skipped("stack code has no source");
    }
    try {
      TestCase sent = asSent(test);
      Command.Answer answer = ask(question(sent), timeout.apply(turns(test)));
      listener.accept(answer);
      return new AnswerReader(role, notation, sent, expected).read(answer);
    } catch (Unwritable e) {
      return new Observation.Skipped(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Observation.Skipped("interrupted");
    }
  }

  Pace pace() {
    return pace;
  }

  private Command.Question question(TestCase sent) {
    return role != Role.MACHINE && sent.program() instanceof SourceProgram source
        ? new Command.Question("program.imp", notation.text(source), sent.stdin())
        : new Command.Question("program.stk", sent.program().code().code().show(), sent.stdin());
  }

  private Command.Answer ask(Command.Question question, Duration timeout)
      throws InterruptedException {
    Command.Answer answer;
    try {
      answer = command.ask(question, timeout);
    } catch (IOException e) {
      // A signal can also end the process that starts the command.
      Thread.sleep(SIGNAL_MILLIS);
      throw new CannotTest("the command cannot be run: " + e.getMessage());
    }
    if (SIGNALLED.contains(answer.exitCode())) {
      Thread.sleep(SIGNAL_MILLIS);
    } else if (CANNOT_RUN.contains(answer.exitCode())) {
      throw new CannotTest(
          "the command cannot be run: "
              + Complaint.in(answer).map(Complaint::text).orElse("no message"));
    }
    pace.note(answer);
    return answer;
  }

  /** A bound on the turns of the run's loops, at most four times too high, or 0 if they are few. */
  private static long turns(TestCase test) {
    long bound = test.enoughFuel(FEW_TURNS);
    return bound == FEW_TURNS ? 0 : bound;
  }

  /** The engine with a time-out that follows from its usual time. */
  private record Hurried(ForeignEngine engine, boolean isLenient) implements EngineUnderTest {
    @Override
    public String name() {
      return engine.name;
    }

    @Override
    public EngineUnderTest patient() {
      return engine;
    }

    @Override
    public Observation observe(TestCase test, Observation.Ran expected) {
      LongFunction<Duration> timeout =
          isLenient ? engine.pace::lenientTimeout : engine.pace::shortTimeout;
      return engine.observe(test, expected, timeout, answer -> {});
    }
  }
}
