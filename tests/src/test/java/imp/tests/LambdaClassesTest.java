package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.dist.LambdaClasses;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class LambdaClassesTest {
  @Test
  void eachKindOfLambdaGivesWhatItDidAndOnlyASerialisableOneIsLeftToTheJvm() throws Exception {
    Map<String, byte[]> files = new HashMap<>();
    for (Class<?> member : LambdaClassesTest.class.getNestMembers()) {
      String path = member.getName().replace('.', '/') + ".class";
      try (InputStream in = member.getResourceAsStream("/" + path)) {
        files.put(path, in.readAllBytes());
      }
    }
    Class<?> rewritten = new Loader(LambdaClasses.addTo(files)).loadClass(Samples.class.getName());
    Object samples = rewritten.getConstructor().newInstance();

    assertThat(rewritten.getMethod("results").invoke(samples))
        .isEqualTo(List.of(47.5, 8, 12, 9L, 97, 98L, "x", 2, List.of("y"), 5, true, true))
        .isEqualTo(new Samples().results());
    assertThat(rewritten.getMethod("areLinkedByTheJvm").invoke(samples))
        .isEqualTo(List.of(false, true));
    assertThat(new Samples().areLinkedByTheJvm()).containsExactly(true, true);
  }

  /** An interface with a lambda in its own code. */
  interface Doubler {
    default IntFunction<Integer> twice() {
      return n -> n * factor();
    }

    private int factor() {
      return 2;
    }
  }

  /** Lambdas that capture, box, unbox, widen, construct and drop a result. */
  public static final class Samples implements Doubler {
    private final int field = Integer.parseInt("7");

    public List<Object> results() {
      long wide = Long.parseLong("40");
      double half = Double.parseDouble("0.5");
      Supplier<Double> captures = () -> wide + half + field;
      Function<Integer, Integer> boxes = this::next;
      IntToLongFunction widens = this::next;
      ToIntFunction<Character> unboxes = Integer::valueOf;
      ToLongFunction<Character> unboxesAndWidens = Math::abs;
      Function<String, StringBuilder> constructs = StringBuilder::new;
      BiFunction<List<String>, String, Integer> unbound = List::indexOf;
      List<String> added = new ArrayList<>();
      Consumer<String> dropsResult = added::add;
      dropsResult.accept("y");
      IntFunction<int[]> makesArray = int[]::new;
      return List.of(
          captures.get(),
          boxes.apply(7),
          twice().apply(6),
          widens.applyAsLong(8),
          unboxes.applyAsInt('a'),
          unboxesAndWidens.applyAsLong('b'),
          constructs.apply("x").toString(),
          unbound.apply(List.of("a", "b", "c"), "c"),
          added,
          makesArray.apply(5).length,
          constant() == constant(),
          twice() != twice());
    }

    public List<Boolean> areLinkedByTheJvm() {
      Runnable serialisable = (Runnable & Serializable) () -> {};
      return List.of(constant().getClass().isHidden(), serialisable.getClass().isHidden());
    }

    private int next(int n) {
      return n + 1;
    }

    private static LongSupplier constant() {
      return () -> 1;
    }
  }

  private static final class Loader extends ClassLoader {
    private final Map<String, byte[]> files;

    Loader(Map<String, byte[]> files) {
      super(getPlatformClassLoader());
      this.files = files;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] bytes = files.get(name.replace('.', '/') + ".class");
      if (bytes == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }
}
