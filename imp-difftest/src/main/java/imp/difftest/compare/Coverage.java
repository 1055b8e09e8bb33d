package imp.difftest.compare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Which engines have been compared on at least one case, and why cases were kept from them. */
public final class Coverage {
  private final Set<EngineUnderTest> compared = new HashSet<>();
  private final Map<EngineUnderTest, Set<String>> reasons = new HashMap<>();

  public void add(Verdict verdict) {
    if (verdict.observation() instanceof Observation.Skipped skipped) {
      reasonsOf(verdict.subject()).add(skipped.why());
    } else {
      compared.add(verdict.subject());
    }
  }

  public void addAll(Coverage other) {
    compared.addAll(other.compared);
    other.reasons.forEach((subject, why) -> reasonsOf(subject).addAll(why));
  }

  public boolean isEmpty() {
    return compared.isEmpty();
  }

  public boolean includes(EngineUnderTest subject) {
    return compared.contains(subject);
  }

  /** Each reason for which a case was kept from the engine, in alphabetical order. */
  public List<String> whySkipped(EngineUnderTest subject) {
    return List.copyOf(reasons.getOrDefault(subject, Set.of()));
  }

  private Set<String> reasonsOf(EngineUnderTest subject) {
    return reasons.computeIfAbsent(subject, key -> new TreeSet<>());
  }
}
