package naonav.qi.net;

import naonav.qi.Signature;

/** The ids, signatures and texts that all releases of libqi share. */
final class Protocol {
  static final int DIRECTORY = 1;
  static final int MAIN_OBJECT = 1;

  static final int REGISTER_EVENT = 0;
  static final int UNREGISTER_EVENT = 1;
  static final int META_OBJECT = 2;
  static final int TERMINATE = 3;
  static final int REGISTER_EVENT_WITH_SIGNATURE = 8;
  static final int FIRST_MEMBER = 100;

  static final Address CONNECTION = new Address(0, 0, 0);
  static final Address AUTHENTICATE = new Address(0, 0, 8);

  static final Signature VOID = Signature.of("v");
  static final Signature DYNAMIC = Signature.of("m");
  static final Signature CAPABILITIES = Signature.of("{sm}");
  static final Signature ONE_ID = Signature.of("(I)");

  /** Service id, signal id, and a handle that the subscriber chooses. */
  static final Signature EVENT_LINK = Signature.of("(IIL)");

  /** The capabilities that let a server call its client, and either end cancel a call. */
  static final String TWO_WAY = "ClientServerSocket";

  static final String CANCELS = "RemoteCancelableCalls";

  static final String USER = "auth_user";
  static final String TOKEN = "auth_token";
  static final String NEW_TOKEN = "auth_newToken";
  static final String AUTH_STATE = "__qi_auth_state";
  static final int AUTH_CONTINUE = 2;
  static final int AUTH_DONE = 3;

  /** A process's answer for a service that it does not host; 2.1 answers a login with it too. */
  static final String NOT_HERE = "can't find service";

  /** The directory's answer for a name that it does not know. */
  static final String NOT_LISTED = "Cannot find service";

  private Protocol() {}
}
