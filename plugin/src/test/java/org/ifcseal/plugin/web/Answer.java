package org.ifcseal.plugin.web;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import javax.servlet.ServletOutputStream;
import javax.servlet.WriteListener;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.bimserver.models.store.Revision;

/** What a route writes when it is called with no servlet container. */
final class Answer extends ServletOutputStream {
  final ByteArrayOutputStream body = new ByteArrayOutputStream();
  final Map<Object, Object> headers = new HashMap<>();

  /** A request about a revision, by its author, that is answered here. */
  Call call(Revision revision, String query) {
    return new Call(
        standIn(
            HttpServletRequest.class,
            (self, method, arguments) -> method.getName().equals("getQueryString") ? query : null),
        standIn(
            HttpServletResponse.class,
            (self, method, arguments) -> {
              if (method.getName().equals("setHeader")) {
                headers.put(arguments[0], arguments[1]);
              }
              return method.getName().equals("getOutputStream") ? this : null;
            }),
        null,
        revision.getUser(),
        "",
        revision.getProject(),
        revision);
  }

  private static <T> T standIn(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Override
  public void write(int value) {
    body.write(value);
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public void setWriteListener(WriteListener listener) {
    throw new UnsupportedOperationException();
  }
}
