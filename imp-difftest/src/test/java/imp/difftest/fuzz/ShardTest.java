package imp.difftest.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.semantics.run.Limits;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ShardTest {
  @Test
  void theShardsTogetherTryEachCaseOnce() {
    Collection<Long> tried = new ConcurrentLinkedQueue<>();
    EngineSelection noting =
        (test, index) -> {
          tried.add(index);
          return List.of();
        };
    Generator generator = new Generator(1, EnumSet.of(Feature.CORE), Generator.Form.SOURCE);
    for (int number = 1; number <= 3; number++) {
      new Campaign(generator, noting, 2, new Shard(number, 3))
          .run(20, Limits.FOREVER, summary -> {});
    }
    assertThat(tried).containsExactlyInAnyOrderElementsOf(LongStream.range(0, 20).boxed().toList());
  }
}
