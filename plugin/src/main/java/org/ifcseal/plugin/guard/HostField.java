package org.ifcseal.plugin.guard;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Field;

/** The host's private fields, for the guards that its plugin interfaces have no place for. */
final class HostField {
  private HostField() {}

  static Field of(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** Gives a field another value, and returns what gives it the old one back. */
  static Closeable replace(Class<?> type, String name, Object owner, Object value)
      throws ReflectiveOperationException {
    Field field = of(type, name);
    Object old = field.get(owner);
    field.set(owner, value);
    return () -> {
      try {
        field.set(owner, old);
      } catch (IllegalAccessException e) {
        throw new IOException(e);
      }
    };
  }
}
