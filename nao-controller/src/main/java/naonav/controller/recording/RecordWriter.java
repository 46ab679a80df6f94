package naonav.controller.recording;

import com.google.gson.JsonElement;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import naonav.controller.config.Catalog;
import naonav.controller.tick.Labels;
import naonav.controller.tick.LaserSweep;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Writes plain data as JSON, in the form that {@link RecordJson} describes. */
final class RecordWriter {
  private static final ClassValue<Optional<String>> TYPES =
      new ClassValue<>() {
        @Override
        protected Optional<String> computeValue(Class<?> type) {
          return Arrays.stream(type.getInterfaces()).anyMatch(Class::isSealed)
              ? Optional.of(Labels.ofType(type))
              : Optional.empty();
        }
      };

  /** A {@link java.io.StringWriter} would take a lock for every comma. */
  private static final class Text extends Writer {
    private final StringBuilder letters = new StringBuilder(1024);

    @Override
    public void write(int letter) {
      letters.append((char) letter);
    }

    @Override
    public void write(String text, int start, int length) {
      if (length == text.length()) {
        letters.append(text);
      } else {
        letters.append(text, start, start + length);
      }
    }

    @Override
    public void write(char[] text, int start, int length) {
      letters.append(text, start, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  private final JsonWriter out;
  private final Set<String> rounded;
  private final Set<String> emptied;

  private RecordWriter(JsonWriter out, Set<String> rounded, Set<String> emptied) {
    this.out = out;
    this.rounded = rounded;
    this.emptied = emptied;
  }

  static JsonElement tree(@Nullable Object value) {
    return new TypeAdapter<@Nullable Object>() {
      @Override
      public void write(JsonWriter tree, @Nullable Object data) throws IOException {
        new RecordWriter(tree, Set.of(), Set.of()).value(data, false);
      }

      @Override
      public Object read(JsonReader in) {
        throw new UnsupportedOperationException("it only writes");
      }
    }.toJsonTree(value);
  }

  /** A record as text, with no tree in between. */
  static String text(Record value) {
    return text(value, Set.of(), Set.of());
  }

  /**
   * The same, where the numbers within some components are {@link Foxglove#rounded}, and some lists
   * are left empty.
   */
  static String text(Record value, Set<String> rounded, Set<String> emptied) {
    Text text = new Text();
    try {
      new RecordWriter(new JsonWriter(text), rounded, emptied).object(value, false, true);
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    return text.letters.toString();
  }

  private void value(@Nullable Object value, boolean round) throws IOException {
    if (isLeftOut(value)) {
      out.nullValue();
    } else if (value instanceof Double number) {
      if (number.isInfinite()) {
        out.value(number.toString());
      } else {
        out.value(round ? Foxglove.rounded(number) : number.doubleValue());
      }
    } else if (value instanceof Number number) {
      out.value(number);
    } else if (value instanceof Boolean flag) {
      out.value(flag.booleanValue());
    } else if (value instanceof String text) {
      out.value(text);
    } else if (value instanceof Enum<?> constant) {
      out.value(Labels.of(constant));
    } else if (value instanceof byte[] bytes) {
      out.value(pack(bytes));
    } else if (value instanceof Settings settings) {
      // Defaults too, so that a later change of default does not change a replay.
      value(Catalog.values(settings), false);
    } else if (value instanceof Collection<?> items) {
      out.beginArray();
      for (Object item : items) {
        value(item, round);
      }
      out.endArray();
    } else if (value instanceof Map<?, ?> map) {
      out.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.name(entry.getKey().toString());
        value(entry.getValue(), round);
      }
      out.endObject();
    } else {
      object((Record) Objects.requireNonNull(value), round, false);
    }
  }

  private void object(Record value, boolean round, boolean outermost) throws IOException {
    out.beginObject();
    Optional<String> type = TYPES.get(value.getClass());
    if (type.isPresent()) {
      out.name(RecordJson.TYPE).value(type.get());
    }
    for (RecordJson.Field field : RecordJson.fields(value.getClass())) {
      Object member;
      try {
        member = field.component().getAccessor().invoke(value);
      } catch (ReflectiveOperationException hidden) {
        throw new IllegalStateException("cannot read " + field.component(), hidden);
      }
      if (!isLeftOut(member)) {
        out.name(field.name());
        value(
            outermost && emptied.contains(field.name()) ? List.of() : member,
            round || (outermost && rounded.contains(field.name())));
      }
    }
    out.endObject();
  }

  private static boolean isLeftOut(@Nullable Object value) {
    return value == null
        || value instanceof LaserSweep
        || (value instanceof Double number && number.isNaN());
  }

  private static String pack(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream deflating = new DeflaterOutputStream(packed)) {
      deflating.write(bytes);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }
}
