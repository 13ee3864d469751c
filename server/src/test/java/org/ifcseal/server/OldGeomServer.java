package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A program that makes the IfcGeomServer of 2016 speak today's protocol. That one knows no
 * settings, and sends placements and vertices as floats. All geometry is the old program's.
 */
final class OldGeomServer {
  /** It dies when it is asked for the shapes of a model that holds this text. */
  static final String FATAL = "Fatal shape";

  private static final int HELLO = 0xff00;
  private static final int GET = HELLO + 2;
  private static final int ENTITY = HELLO + 3;
  private static final int BYE = HELLO + 6;
  private static final int SETTING = HELLO + 10;

  private OldGeomServer() {}

  public static void main(String[] program) throws IOException {
    Process old =
        new ProcessBuilder(program).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      relay(old.getInputStream(), old.getOutputStream());
    } finally {
      old.destroyForcibly();
    }
  }

  private static void relay(InputStream fromOld, OutputStream toOld) throws IOException {
    readInt(fromOld);
    readBody(fromOld);
    byte[] name = "IfcOpenShell-0.6.adapter".getBytes(US_ASCII);
    write(System.out, HELLO, buffer(4 + name.length).putInt(name.length).put(name).array());
    boolean fatal = false;
    int request;
    do {
      request = readInt(System.in);
      byte[] body = readBody(System.in);
      fatal |= new String(body, US_ASCII).contains(FATAL);
      if (fatal && request == GET) {
        throw new IOException(FATAL);
      }
      if (request != SETTING) {
        write(toOld, request, body);
        int reply = readInt(fromOld);
        byte[] answer = readBody(fromOld);
        write(System.out, reply, reply == ENTITY ? widen(answer) : answer);
      }
    } while (request != BYE);
  }

  private static byte[] widen(byte[] entity) {
    ByteBuffer in = buffer(entity.length).put(entity).flip();
    ByteBuffer out = buffer(2 * entity.length);
    out.putInt(in.getInt()); // its number
    for (int text = 0; text < 3; text++) { // GlobalId, name and type
      int length = in.getInt();
      byte[] padded = new byte[(length + 3) / 4 * 4];
      in.get(padded);
      out.putInt(length).put(padded);
    }
    out.putInt(in.getInt()); // its parent
    widenFloats(in, out); // its placement
    out.putInt(in.getInt()); // its representation
    widenFloats(in, out); // its vertices
    byte[] widened = new byte[out.put(in).flip().remaining()];
    out.get(widened);
    return widened;
  }

  private static void widenFloats(ByteBuffer in, ByteBuffer out) {
    int count = in.getInt() / Float.BYTES;
    out.putInt(count * Double.BYTES);
    for (int i = 0; i < count; i++) {
      out.putDouble(in.getFloat());
    }
  }

  private static int readInt(InputStream in) throws IOException {
    return Integer.reverseBytes(new DataInputStream(in).readInt());
  }

  private static byte[] readBody(InputStream in) throws IOException {
    return in.readNBytes(readInt(in));
  }

  private static void write(OutputStream out, int type, byte[] body) throws IOException {
    out.write(buffer(8 + body.length).putInt(type).putInt(body.length).put(body).array());
    out.flush();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
