package imp.difftest.zoo;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.compare.Finding;
import imp.difftest.compare.TestCase;
import imp.difftest.foreign.Extra;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.foreign.Notation;
import imp.difftest.foreign.SetUp;
import imp.difftest.fuzz.Campaign;
import imp.difftest.fuzz.CampaignSummary;
import imp.difftest.fuzz.Hunt;
import imp.difftest.generate.Exercises;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.difftest.reduce.Reducer;
import imp.difftest.suite.SuitePicker;
import imp.difftest.syntax.Construct;
import imp.difftest.syntax.Syntax;
import imp.difftest.syntax.SyntaxFile;
import imp.semantics.run.Limits;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fuzzer finds the classic mistakes, in any dialect, and blames no engine that is right. */
class ZooTest {
  private static final int SCALE = Integer.getInteger("imp.tests.scale", 1);
  private static final Set<Feature> USUAL =
      EnumSet.of(Feature.CORE, Feature.ARITH, Feature.COMPARE, Feature.JUMPS, Feature.ASSERT);

  private static Campaign campaign(ForeignEngine engine, long seed) {
    Exercises exercises =
        new Exercises(
            new Generator(seed, USUAL, Generator.Form.SOURCE), false, engine.notation()::fit);
    return new Campaign(exercises, (test, index) -> List.of(engine.hurried()), 1);
  }

  private static Hunt.Result hunt(ForeignEngine engine, long seed, int count, boolean keepsGoing) {
    return new Hunt(campaign(engine, seed), count, Limits.FOREVER, keepsGoing)
        .run(summary -> {}, new Reducer(step -> {}));
  }

  private static ForeignEngine learnt(Grammar grammar, Mistake mistake) {
    ForeignEngine engine = new Student(grammar, mistake).engine();
    Syntax syntax = SetUp.learn(engine);
    assertThat(SyntaxFile.read(SyntaxFile.write(syntax))).isEqualTo(syntax);
    return engine.speaking(new Notation.Described(syntax));
  }

  private static List<String> findings(ForeignEngine engine, Hunt.Result result) {
    return result.groups().stream()
        .map(group -> engine.text(group.smallest().test()) + group.smallest().describe())
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void eachMistakeIsFoundSoonAndReducedToFiveStatements(Mistake mistake) {
    for (int seed = 0; seed < 5 * SCALE; seed++) {
      ForeignEngine engine = new Student(Grammar.OURS, mistake).engine();
      Hunt.Result result = hunt(engine, seed, 400, false);
      assertThat(result.groups()).as("seed %d", seed).hasSize(1);
      assertThat(Reducer.commands(engine.asSent(result.groups().get(0).smallest().test())))
          .as("seed %d: %s", seed, findings(engine, result))
          .isLessThanOrEqualTo(5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OURS, NONE, ''",
    "ENDS, RIGHT_SUMS, skip",
    "KLEIN, LESS_OR_EQUAL, if-then",
    "FOUNDATIONS, FLAT_ARITHMETIC, lt",
    "PASCAL, DANGLING_ELSE, quot",
    "K, WRAP64, sub",
    "ISABELLE, AND_IS_OR, mul"
  })
  void aDialectIsLearntAndAMistakeIsNotTakenForAPartOfIt(
      Grammar grammar, Mistake mistake, String lacked) {
    ForeignEngine right = learnt(grammar, Mistake.NONE);
    Hunt.Result result = hunt(right, 1, 200 * SCALE, false);
    assertThat(findings(right, result)).isEmpty();
    assertThat(result.summary().share(CampaignSummary.COMPARED)).isGreaterThan(0.85);
    Syntax syntax = ((Notation.Described) right.notation()).syntax();
    if (grammar == Grammar.OURS) {
      assertThat(syntax.lacking()).isEmpty();
    } else {
      assertThat(syntax.lacking()).map(Construct::toString).contains(lacked, "read");
      ForeignEngine wrong = learnt(grammar, mistake);
      assertThat(wrong.notation()).isEqualTo(right.notation());
      assertThat(hunt(wrong, 1, 400, false).groups()).hasSize(1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void noMistakeMakesAConstructSeemToBeLacking(Mistake mistake) {
    assertThat(SetUp.learn(new Student(Grammar.OURS, mistake).engine()).lacking()).isEmpty();
  }

  /** Each run of a real engine starts a process, so their number is what a user waits for. */
  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aReductionRunsTheEngineFewTimes(Mistake mistake) {
    for (int seed = 0; seed < 5; seed++) {
      AtomicInteger runs = new AtomicInteger();
      Student student = new Student(Grammar.OURS, mistake);
      ForeignEngine counted =
          Student.engine(
              (question, timeout) -> {
                runs.incrementAndGet();
                return student.ask(question, timeout);
              });
      ForeignEngine engine = student.engine();
      TestCase found =
          campaign(engine, seed)
              .run(400, Limits.FOREVER, summary -> {})
              .finding()
              .orElseThrow()
              .test();
      Reducer.reduce(
          Finding.first(found, found.expected(), List.of(counted.hurried())).orElseThrow());
      assertThat(runs.get()).as("seed %d", seed).isLessThan(150);
    }
  }

  @Test
  void findingsThatReduceAlikeAreGrouped() {
    Hunt.Result result =
        hunt(new Student(Grammar.OURS, Mistake.TRUNCATED_MOD).engine(), 0, 150, true);
    assertThat(result.summary().programs()).isEqualTo(150);
    int findings = result.groups().stream().mapToInt(Hunt.Group::findings).sum();
    assertThat(result.groups().size()).isBetween(2, findings / 2);
  }

  @Test
  void anExportedSuiteCatchesEachMistake() {
    Exercises exercises =
        new Exercises(new Generator(0, USUAL, Generator.Form.SOURCE), false, test -> test);
    List<SuitePicker.Pick> suite = SuitePicker.pick(exercises, Set.of(), 100);
    assertThat(suite).hasSize(100);
    for (Mistake mistake : Mistake.values()) {
      List<ForeignEngine> engine = List.of(new Student(Grammar.OURS, mistake).engine());
      assertThat(
              suite.stream()
                  .anyMatch(
                      pick ->
                          Finding.first(pick.test(), pick.test().expected(), engine).isPresent()))
          .as("%s", mistake)
          .isEqualTo(mistake != Mistake.NONE);
    }
  }

  @Test
  void programsThatReadOrGoWrongAreComparedOnRequest() {
    ForeignEngine engine = new Student(Grammar.OURS, Mistake.NONE).engine(Extra.READ, Extra.ERRORS);
    Exercises exercises =
        new Exercises(
            new Generator(0, EnumSet.range(Feature.CORE, Feature.IO), Generator.Form.SOURCE),
            true,
            test -> test);
    Campaign.Result result =
        new Campaign(exercises, (test, index) -> List.of(engine), 1)
            .run(150, Limits.FOREVER, summary -> {});
    assertThat(result.finding()).isEmpty();
    assertThat(result.summary().count(CampaignSummary.COMPARED))
        .isEqualTo(result.summary().count("terminated") + result.summary().count("went-wrong"))
        .isGreaterThan(result.summary().count("terminated"));
  }
}
