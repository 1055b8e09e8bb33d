package imp.opt.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class VarSetTest {
  private static final int NAMES = 700;

  @Property(tries = 200)
  void behavesAsAPlainSet(
      @ForAll Set<@IntRange(max = NAMES - 1) Integer> left,
      @ForAll Set<@IntRange(max = NAMES - 1) Integer> right) {
    VarSet none = VarSet.emptyOver(names(IntStream.range(0, NAMES).boxed().toList()));
    Set<String> a = names(left);
    Set<String> b = names(right);
    VarSet x = none.withAll(a);
    VarSet y = none.withAll(b);
    assertThat(x.union(y).names())
        .isEqualTo(Stream.concat(a.stream(), b.stream()).distinct().sorted().toList());
    assertThat(x.intersection(y).names()).isEqualTo(a.stream().filter(b::contains).toList());
    assertThat(x.minus(y).names()).isEqualTo(a.stream().filter(name -> !b.contains(name)).toList());
    assertThat(x.containsAll(y)).isEqualTo(a.containsAll(b));
    assertThat(b)
        .allMatch(name -> x.contains(name) == a.contains(name) && !x.without(name).contains(name));
  }

  private static Set<String> names(Collection<Integer> numbers) {
    return numbers.stream()
        .map(number -> "v" + number)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
