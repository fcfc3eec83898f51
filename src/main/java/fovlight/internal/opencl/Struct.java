package fovlight.internal.opencl;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3dc;

/**
 * A record that host and device share, declared once, in Java. An int or boolean becomes an int, a
 * double a float, and a Vector3dc a {@code packed_float3}, so there is never any padding. A record
 * may hold records.
 */
public final class Struct<T extends Record> {
  /** Cached, as reflection finds a record's accessors far more slowly than it calls them. */
  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors =
              Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          accessors.forEach(accessor -> accessor.setAccessible(true));
          return accessors;
        }
      };

  private final String name;
  private final List<RecordComponent> components;

  public Struct(Class<T> type) {
    name = type.getSimpleName();
    components = Arrays.asList(type.getRecordComponents());
  }

  /** The OpenCL C typedef, on one line so that it can be a macro. Inner records need their own. */
  public String declaration() {
    return components.stream()
        .map(component -> typeOf(component) + " " + component.getName() + ";")
        .collect(Collectors.joining(" ", "typedef struct { ", " } " + name + ";"));
  }

  public int words() {
    return components.stream().mapToInt(Struct::wordsOf).sum();
  }

  /** Where a field starts within the struct. */
  public int wordOf(String field) {
    int word = 0;
    for (RecordComponent component : components) {
      if (component.getName().equals(field)) {
        return word;
      }
      word += wordsOf(component);
    }
    throw new IllegalArgumentException(name + " has no field " + field);
  }

  public int[] pack(List<T> records) {
    IntStream.Builder words = IntStream.builder();
    records.forEach(record -> append(words, record));
    return words.build().toArray();
  }

  private static void append(IntStream.Builder words, Object value) {
    if (value instanceof Record record) {
      ACCESSORS
          .get(record.getClass())
          .forEach(accessor -> append(words, valueOf(accessor, record)));
    } else if (value instanceof Vector3dc triple) {
      List.of(triple.x(), triple.y(), triple.z()).forEach(part -> append(words, part));
    } else if (value instanceof Double number) {
      words.add(Float.floatToRawIntBits(number.floatValue()));
    } else if (value instanceof Boolean flag) {
      words.add(flag ? 1 : 0);
    } else {
      words.add((Integer) value);
    }
  }

  private static Object valueOf(Method accessor, Record record) {
    try {
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + accessor, e);
    }
  }

  private static String typeOf(RecordComponent component) {
    Class<?> type = component.getType();
    if (type.isRecord()) {
      return type.getSimpleName();
    }
    return type == Vector3dc.class ? "packed_float3" : type == double.class ? "float" : "int";
  }

  private static int wordsOf(RecordComponent component) {
    Class<?> type = component.getType();
    if (type.isRecord()) {
      return Arrays.stream(type.getRecordComponents()).mapToInt(Struct::wordsOf).sum();
    }
    return type == Vector3dc.class ? 3 : 1;
  }
}
