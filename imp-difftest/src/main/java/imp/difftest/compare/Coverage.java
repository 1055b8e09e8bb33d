package imp.difftest.compare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Which engines have been compared on at least one case, and why they skipped other cases. */
public final class Coverage {
  private final Set<EngineUnderTest> compared = new HashSet<>();
  private final Map<EngineUnderTest, Set<String>> reasons = new HashMap<>();

  public void add(Verdict verdict) {
    EngineUnderTest engine = verdict.engine().patient();
    verdict
        .observation()
        .whySkipped()
        .ifPresentOrElse(why -> reasonsOf(engine).add(why), () -> compared.add(engine));
  }

  public void addAll(Coverage other) {
    compared.addAll(other.compared);
    other.reasons.forEach((engine, why) -> reasonsOf(engine).addAll(why));
  }

  public boolean isEmpty() {
    return compared.isEmpty();
  }

  public boolean includes(EngineUnderTest engine) {
    return compared.contains(engine);
  }

  /** Each reason for which the engine skipped a case, in alphabetical order. */
  public List<String> whySkipped(EngineUnderTest engine) {
    return List.copyOf(reasons.getOrDefault(engine, Set.of()));
  }

  private Set<String> reasonsOf(EngineUnderTest engine) {
    return reasons.computeIfAbsent(engine, key -> new TreeSet<>());
  }
}
