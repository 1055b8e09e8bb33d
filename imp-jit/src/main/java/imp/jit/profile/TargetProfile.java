package imp.jit.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The functions that an application has met, by their codes. */
public final class TargetProfile {
  /** Any others are left to the machine. */
  private static final int MOST = 32;

  private final ValueProfile guess;
  private final Map<Integer, Integer> counts = new LinkedHashMap<>();

  TargetProfile(int position) {
    guess = new ValueProfile("the function that is applied", position);
  }

  /** The code 0 is that of a value which is no function. */
  public void observe(int code) {
    if (code != 0 && (counts.size() < MOST || counts.containsKey(code))) {
      counts.put(code, counts.getOrDefault(code, 0) + 1);
    }
  }

  /** The codes, the most frequent first. */
  public List<Integer> codes() {
    List<Integer> codes = new ArrayList<>();
    for (Map.Entry<Integer, Integer> seen : counts.entrySet()) {
      int place = 0;
      while (place < codes.size() && counts.getOrDefault(codes.get(place), 0) >= seen.getValue()) {
        place++;
      }
      codes.add(place, seen.getKey());
    }
    return codes;
  }

  /** The guess that there are no others. */
  public ValueProfile guess() {
    return guess;
  }
}
