package imp.difftest.suite;

import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.compare.Traits;
import imp.difftest.foreign.Extra;
import imp.difftest.foreign.InputPrelude;
import imp.difftest.generate.Exercises;
import imp.difftest.generate.Topic;
import imp.semantics.run.Outcome;
import imp.semantics.run.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Picks short generated programs that, between them, cover the topics and the features. */
public final class SuitePicker {
  /** How many programs are looked at for each that is picked. */
  private static final int CANDIDATES = 12;

  private static final int MAX_LINES = 24;
  private static final int MAX_CHARS = 600;

  /** A program that sets its own inputs, and the topic that it is about. */
  public record Pick(String topic, TestCase test) {}

  private record Candidate(Pick pick, Set<String> traits) {}

  private final Map<String, Integer> timesCovered = new HashMap<>();

  private SuitePicker() {}

  /** At most {@code count} programs, taken from each topic in turn. */
  public static List<Pick> pick(Exercises exercises, Set<Extra> extras, int count) {
    List<Deque<Candidate>> topics = candidates(exercises, extras, count);
    SuitePicker picker = new SuitePicker();
    List<Pick> picks = new ArrayList<>();
    while (picks.size() < count && topics.stream().anyMatch(topic -> !topic.isEmpty())) {
      for (Deque<Candidate> topic : topics) {
        if (picks.size() < count && !topic.isEmpty()) {
          picks.add(picker.takeBest(topic));
        }
      }
    }
    return picks;
  }

  private static List<Deque<Candidate>> candidates(
      Exercises exercises, Set<Extra> extras, int count) {
    Map<String, Deque<Candidate>> topics = new LinkedHashMap<>();
    Set<String> texts = new HashSet<>();
    for (long index = 0; index < Math.max(600L, (long) CANDIDATES * count); index++) {
      if (Thread.currentThread().isInterrupted()) {
        break;
      }
      TestCase made = exercises.generate(index).test();
      Observation.Ran expected = made.expected();
      if (Extra.objection(extras, made, expected).isPresent()
          || (expected.output().isEmpty()
              && expected.outcome().state().equals(State.ZERO)
              && expected.outcome() instanceof Outcome.Terminated)) {
        continue;
      }
      TestCase test = InputPrelude.of(made);
      String text = test.program().source().text();
      if (text.length() <= MAX_CHARS && text.lines().count() <= MAX_LINES && texts.add(text)) {
        String topic = exercises.topic(index).map(Topic::toString).orElse("mixed");
        topics
            .computeIfAbsent(topic, key -> new ArrayDeque<>())
            .add(new Candidate(new Pick(topic, test), Traits.pairs(test.program())));
      }
    }
    return List.copyOf(topics.values());
  }

  private Pick takeBest(Deque<Candidate> topic) {
    Candidate best =
        topic.stream()
            .limit(8L * CANDIDATES)
            .max(Comparator.comparingDouble(this::worth))
            .orElseThrow();
    topic.remove(best);
    best.traits().forEach(trait -> timesCovered.merge(key(best, trait), 1, Integer::sum));
    return best.pick();
  }

  /** A trait is worth less each time that its topic has had it, and a longer text costs more. */
  private double worth(Candidate candidate) {
    double novelty =
        candidate.traits().stream()
            .mapToDouble(
                trait -> Math.pow(0.25, timesCovered.getOrDefault(key(candidate, trait), 0)))
            .sum();
    return novelty / Math.sqrt(candidate.pick().test().program().source().text().length());
  }

  private static String key(Candidate candidate, String trait) {
    return candidate.pick().topic() + " " + trait;
  }
}
