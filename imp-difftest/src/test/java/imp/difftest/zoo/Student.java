package imp.difftest.zoo;

import imp.difftest.foreign.Command;
import imp.difftest.foreign.Extra;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.foreign.Notation;
import imp.difftest.foreign.Role;
import java.time.Duration;
import java.util.Set;

/** A student's interpreter, which runs in this JVM in place of a command. */
record Student(Grammar grammar, Mistake mistake) implements Command {
  @Override
  public Answer ask(Question question, Duration timeout) {
    try {
      Node tree = new StudentParser(question.contents(), grammar, mistake).program();
      String out = new StudentMachine(mistake, question.stdin()).run(tree, grammar);
      return new Answer(Ending.ANSWERED, 0, out, "", Duration.ZERO);
    } catch (StudentMachine.Hang e) {
      return new Answer(Ending.HUNG, 0, "", "", timeout);
    } catch (RuntimeException e) {
      return new Answer(Ending.ANSWERED, 1, "", e.toString(), Duration.ZERO);
    }
  }

  ForeignEngine engine(Extra... extras) {
    return engine(this, extras);
  }

  static ForeignEngine engine(Command command, Extra... extras) {
    return new ForeignEngine(
        "student",
        Role.INTERPRETER,
        command,
        Notation.AS_WRITTEN,
        Set.of(extras),
        Duration.ofSeconds(10));
  }
}
