package imp.cli.compare;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.difftest.compare.AllOutcomes;
import imp.difftest.compare.CannotTest;
import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.OwnEngine;
import imp.difftest.compare.TestCase;
import imp.jit.tier.Tuning;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The engines that one program is run on: the user's first, and then ours. */
record Lineup(List<Entrant> entrants, List<EngineUnderTest> engines) implements AutoCloseable {
  /** How many outcomes of a program with choices are compared. */
  private static final int OUTCOMES = 1000;

  /** Beside a user's engine, those that exist only to test our internals are left out. */
  static Lineup of(
      TestCase test, AgainstOptions against, Optional<BigDecimal> timeout, Terminal terminal) {
    List<Entrant> named = against.entrants(timeout, terminal);
    List<Entrant> entrants = new ArrayList<>();
    try {
      named.forEach(entrant -> entrants.add(against.syntax.learn(entrant, terminal)));
    } catch (CannotTest | Failure e) {
      named.forEach(Entrant::close);
      throw e;
    }
    List<EngineUnderTest> engines = new ArrayList<>();
    entrants.forEach(entrant -> engines.add(entrant.engine()));
    OwnEngine.all(test.program()).stream()
        .filter(
            own -> entrants.isEmpty() || (own.level() == 0 && own.tuning().equals(Tuning.DEFAULT)))
        .forEach(engines::add);
    if (entrants.isEmpty() && AllOutcomes.suits(test.program())) {
      engines.add(new AllOutcomes(OUTCOMES));
    }
    return new Lineup(entrants, engines);
  }

  @Override
  public void close() {
    entrants.forEach(Entrant::close);
  }
}
