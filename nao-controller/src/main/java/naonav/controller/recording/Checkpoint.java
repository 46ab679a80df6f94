package naonav.controller.recording;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.SerializerFactory;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.esotericsoftware.kryo.util.MapReferenceResolver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import naonav.controller.loop.Jobs;
import naonav.controller.pilot.Navigator;
import org.objenesis.instantiator.ObjectInstantiator;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * A navigator's whole state between two ticks, from which a replay can go on without the ticks
 * before. It holds what {@link SavedState} declares, and only the build that wrote it can read it.
 */
record Checkpoint(Navigator navigator, Jobs jobs) {
  /** The most that one may unpack to. */
  private static final long MOST_BYTES = 256 << 20;

  /** Packs the state. No job may be running. Throws IOException if it holds what cannot be kept. */
  byte[] pack() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (Output out = new Output(new DeflaterOutputStream(bytes, deflater, 1 << 14), 1 << 16)) {
      kryo().writeObject(out, this);
    } catch (RuntimeException e) {
      throw new IOException(String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  static Checkpoint unpack(byte[] bytes) throws IOException {
    try (InputStream whole = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      if (whole.skip(MOST_BYTES) == MOST_BYTES) {
        throw new IOException("it is larger than " + (MOST_BYTES >> 20) + " MB");
      }
    }
    try (Input in = new Input(new InflaterInputStream(new ByteArrayInputStream(bytes)), 1 << 16)) {
      return kryo().readObject(in, Checkpoint.class);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new IOException("it does not fit this build, or its memory", e);
    }
  }

  private static Kryo kryo() throws IOException {
    Kryo kryo = new Kryo(new Allowed(new SavedState()), new MapReferenceResolver());
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new Bare());
    FieldSerializer.FieldSerializerConfig fields = new FieldSerializer.FieldSerializerConfig();
    fields.setIgnoreSyntheticFields(false);
    kryo.setDefaultSerializer(new SerializerFactory.FieldSerializerFactory(fields));
    kryo.register(Checkpoint.class);
    kryo.register(
        Collections.unmodifiableSortedMap(new TreeMap<>()).getClass(), new ReadOnlyMap(true));
    kryo.register(Collections.unmodifiableMap(new TreeMap<>()).getClass(), new ReadOnlyMap(false));
    kryo.register(Random.class, new FreshRandom());
    return kryo;
  }

  /** The JDK's collections need their constructors, and ours must not run. */
  private static final class Bare extends DefaultInstantiatorStrategy {
    private final StdInstantiatorStrategy withoutConstructor = new StdInstantiatorStrategy();

    @Override
    @SuppressWarnings({"rawtypes", "unchecked"}) // As the library declares it.
    public ObjectInstantiator newInstantiatorOf(Class type) {
      return type.getName().startsWith("java.")
          ? super.newInstantiatorOf(type)
          : withoutConstructor.newInstantiatorOf(type);
    }
  }

  private static final class Allowed extends DefaultClassResolver {
    private final SavedState state;

    Allowed(SavedState state) {
      this.state = state;
    }

    @Override
    @SuppressWarnings("rawtypes") // As the library declares it.
    public Registration registerImplicit(Class type) {
      if (!type.isInterface() && !state.admits(type.getName())) {
        throw new IllegalArgumentException(
            type.getName() + " is not declared in " + SavedState.FILE);
      }
      return super.registerImplicit(type);
    }

    @Override
    protected Class<?> getTypeByName(String name) {
      if (!state.admits(name)) {
        throw new IllegalArgumentException(name + " cannot be in a checkpoint");
      }
      return super.getTypeByName(name);
    }
  }

  /** The JDK hides the map that is behind one of these. */
  private static final class ReadOnlyMap extends Serializer<Map<?, ?>> {
    private final boolean sorted;

    ReadOnlyMap(boolean sorted) {
      this.sorted = sorted;
    }

    @Override
    public void write(Kryo kryo, Output out, Map<?, ?> map) {
      kryo.writeObject(out, new LinkedHashMap<>(map));
    }

    @Override
    public Map<?, ?> read(Kryo kryo, Input in, Class<? extends Map<?, ?>> type) {
      Map<?, ?> map = kryo.readObject(in, LinkedHashMap.class);
      return sorted
          ? Collections.unmodifiableSortedMap(new TreeMap<>(map))
          : Collections.unmodifiableMap(map);
    }
  }

  /** EJML holds one for an eigenvalue that will not converge, which our 3 by 3 ones always do. */
  private static final class FreshRandom extends Serializer<Random> {
    @Override
    public void write(Kryo kryo, Output out, Random random) {}

    @Override
    public Random read(Kryo kryo, Input in, Class<? extends Random> type) {
      return new Random(1);
    }
  }
}
