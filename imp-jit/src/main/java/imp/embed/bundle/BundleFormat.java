package imp.embed.bundle;

import imp.frontend.core.Signature;
import imp.frontend.text.Source;
import imp.opt.analysis.StuckLoops;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import imp.semantics.value.Constant;
import imp.vm.code.Instruction;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The bytes of a {@link Bundle}. A jar carries the reader that matches its writer, so the format
 * may change freely.
 */
public final class BundleFormat {
  public static final String EXTENSION = ".bundle";

  private interface Writer<T> {
    void write(T item) throws IOException;
  }

  private interface Reader<T> {
    T read() throws IOException;
  }

  private BundleFormat() {}

  /** Equal bundles give equal bytes. */
  public static byte[] write(Bundle bundle) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Out(new DataOutputStream(bytes), new HashMap<>(), new AtomicInteger()).bundle(bundle);
    return bytes.toByteArray();
  }

  static Bundle read(InputStream in) throws IOException {
    return new In(
            new DataInputStream(new BufferedInputStream(in)),
            new ArrayList<>(),
            new AtomicInteger())
        .bundle();
  }

  /** Each distinct text or literal is written once, and from then on by its number. */
  private record Out(DataOutputStream out, Map<Object, Integer> numbers, AtomicInteger lastAt) {
    void bundle(Bundle bundle) throws IOException {
      text(bundle.source().name());
      text(bundle.source().text());
      all(new TreeSet<>(bundle.variables()), this::text);
      all(
          bundle.func().stream().toList(),
          func -> {
            all(
                new TreeMap<>(func.inputs()).entrySet(),
                input -> {
                  text(input.getKey());
                  out.writeInt(input.getValue());
                });
            out.writeBoolean(func.isExpression());
          });
      all(new TreeSet<>(bundle.openArrays()), this::text);
      all(
          bundle.stuckLoops(),
          loop -> {
            out.writeInt(loop.start());
            out.writeInt(loop.end());
          });
      instruction(bundle.largest());
      out.writeInt(bundle.maxBits());
      all(bundle.builds(), this::build);
    }

    void build(Bundle.Build build) throws IOException {
      all(build.code().instructions(), this::instruction);
      all(build.code().procedures(), this::procedure);
      all(new TreeSet<>(build.adapter().hidden()), this::text);
      all(
          new TreeMap<>(build.adapter().stops()).entrySet(),
          stop -> {
            out.writeInt(stop.getKey());
            text(stop.getValue().toString());
          });
      text(build.adapter().ints().name());
      all(build.adapter().fuelCounter().stream().toList(), this::text);

      out.writeBoolean(build.keepsFuel());
      out.writeInt(build.leastMaxBits());
    }

    void procedure(StackProcedure procedure) throws IOException {
      Signature signature = procedure.signature();
      text(signature.name());
      all(signature.parameters(), this::text);
      all(signature.globals(), this::text);
      out.writeInt(signature.results());
      all(procedure.body().instructions(), this::instruction);
      out.writeInt(procedure.at());
    }

    void instruction(Instruction instruction) throws IOException {
      text(instruction.opcode().name());
      // The distance from the last position compresses better than the position itself.
      out.writeInt(instruction.at() - lastAt.getAndSet(instruction.at()));
      Writer<Instruction> operand =
          switch (instruction.opcode().operand()) {
            case NONE -> i -> {};
            case PROCEDURE -> i -> text(((Instruction.Call) i).procedure());
            case CLOSURE ->
                i -> {
                  text(((Instruction.Close) i).procedure());
                  out.writeInt(((Instruction.Close) i).held());
                };
            case CONSTANT -> i -> text(((Instruction.LoadConstant) i).value().name());
            case INTEGER -> i -> integer(((Instruction.Literal) i).value());
            case NAME -> i -> text(((Instruction.Access) i).name());
            case OFFSET -> i -> out.writeInt(((Instruction.Jump) i).offset());
            case STRING -> i -> text(((Instruction.Text) i).text());
          };
      operand.write(instruction);
    }

    void integer(BigInteger value) throws IOException {
      pooled(value, value::toByteArray);
    }

    <T> void all(Collection<T> items, Writer<T> writer) throws IOException {
      out.writeInt(items.size());
      for (T item : items) {
        writer.write(item);
      }
    }

    void text(String text) throws IOException {
      pooled(text, () -> text.getBytes(StandardCharsets.UTF_8));
    }

    void pooled(Object value, Supplier<byte[]> encoding) throws IOException {
      Integer known = numbers.putIfAbsent(value, numbers.size());
      out.writeInt(known != null ? known : numbers.size() - 1);
      if (known == null) {
        byte[] bytes = encoding.get();
        out.writeInt(bytes.length);
        out.write(bytes);
      }
    }
  }

  private record In(DataInputStream in, List<Object> pool, AtomicInteger lastAt) {
    Bundle bundle() throws IOException {
      return new Bundle(
          new Source(text(), text()),
          Set.copyOf(all(this::text)),
          all(this::func).stream().findFirst(),
          Set.copyOf(all(this::text)),
          all(() -> new StuckLoops.Span(in.readInt(), in.readInt())),
          (Instruction.Literal) instruction(),
          in.readInt(),
          all(this::build));
    }

    FuncSignature func() throws IOException {
      Map<String, Integer> inputs = new HashMap<>();
      all(() -> Map.entry(text(), in.readInt()))
          .forEach(input -> inputs.put(input.getKey(), input.getValue()));
      return new FuncSignature(inputs, in.readBoolean());
    }

    Bundle.Build build() throws IOException {
      StackCode code = new StackCode(all(this::instruction), all(this::procedure));
      Set<String> hidden = Set.copyOf(all(this::text));
      Map<Integer, Reason> stops = new HashMap<>();
      all(() -> Map.entry(in.readInt(), reason(text())))
          .forEach(stop -> stops.put(stop.getKey(), stop.getValue()));
      return new Bundle.Build(
          code,
          new RunAdapter(
              hidden, stops, IntegerKind.valueOf(text()), all(this::text).stream().findFirst()),
          in.readBoolean(),
          in.readInt());
    }

    StackProcedure procedure() throws IOException {
      return new StackProcedure(
          new Signature(text(), all(this::text), all(this::text), in.readInt()),
          new StackCode(all(this::instruction)),
          in.readInt());
    }

    static Reason reason(String name) {
      return Stream.<Reason[]>of(Reason.Fault.values(), Reason.Limit.values())
          .flatMap(Stream::of)
          .filter(reason -> reason.toString().equals(name))
          .findFirst()
          .orElseThrow();
    }

    Instruction instruction() throws IOException {
      Opcode opcode = Opcode.valueOf(text());
      int at = lastAt.addAndGet(in.readInt());
      return switch (opcode.operand()) {
        case NONE -> new Instruction.Plain(opcode, at);
        case PROCEDURE -> new Instruction.Call(opcode, text(), at);
        case CLOSURE -> new Instruction.Close(text(), in.readInt(), at);
        case CONSTANT -> new Instruction.LoadConstant(Constant.valueOf(text()), at);
        case INTEGER -> new Instruction.Literal((BigInteger) pooled(BigInteger::new), at);
        case NAME -> new Instruction.Access(opcode, text(), at);
        case OFFSET -> new Instruction.Jump(opcode, in.readInt(), at);
        case STRING -> new Instruction.Text(text(), at);
      };
    }

    <T> List<T> all(Reader<T> reader) throws IOException {
      List<T> items = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        items.add(reader.read());
      }
      return items;
    }

    String text() throws IOException {
      return (String) pooled(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    Object pooled(Function<byte[], Object> decoding) throws IOException {
      int number = in.readInt();
      if (number == pool.size()) {
        pool.add(decoding.apply(in.readNBytes(in.readInt())));
      }
      return pool.get(number);
    }
  }
}
