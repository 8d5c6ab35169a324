"""Mail servers for SmtpTest: aiosmtpd, on free ports of loopback, until standard input ends.

Each argument is SECURITY,CERTIFICATE,KEY. It prints their ports on one line, and then adds a line to the file "heard" for
each password and each message that a server is given. A recipient's name says how its message is answered.
"""

import asyncio
import hmac
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult

USER, PASSWORD = b"venue", "contraseña".encode()


def hear(line: str) -> None:
    with open("heard", "a", encoding="utf-8") as heard:
        heard.write(line + "\n")


def authenticate(server, session, envelope, mechanism, given) -> AuthResult:
    hear("password")
    return AuthResult(success=(given.login, given.password) == (USER, PASSWORD), handled=False)


class Mailbox:
    async def handle_MAIL(self, server, session, envelope, address, options) -> str:
        if address.startswith("forged"):
            return "553 not yours"
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options) -> str:
        if address.startswith("unknown"):
            return "550 no such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope) -> str:
        name = envelope.rcpt_tos[0].split("@")[0]
        hear(name)
        if name.startswith("slow"):
            await asyncio.sleep(float(name[4:]))
        if name == "dropped":
            server.transport.abort()
        return "554 " + envelope.content.decode()[-20:].strip() if name == "spam" else "250 OK"


class Challenging(Mailbox):
    async def auth_CRAM__MD5(self, server, arguments) -> AuthResult:
        challenge = b"<1@example.com>"
        answer = await server.challenge_auth(challenge)
        return AuthResult(success=answer == USER + b" " + hmac.new(PASSWORD, challenge, "md5").hexdigest().encode())


async def listen(security: str, certificate: str, key: str) -> int:
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    starts = security in ("starttls", "cram")
    server = await asyncio.get_running_loop().create_server(
        lambda: SMTP(
            Challenging() if security == "cram" else Mailbox(),
            hostname="mail.example.com",
            tls_context=tls if starts else None,
            authenticator=authenticate,
            auth_required=security != "none",
            auth_require_tls=security != "tls",
            auth_exclude_mechanism=["PLAIN", "LOGIN"] if security == "cram" else [],
        ),
        "127.0.0.1",
        0,
        ssl=tls if security == "tls" else None,
    )
    return server.sockets[0].getsockname()[1]


async def main() -> None:
    print(*[await listen(*argument.split(",")) for argument in sys.argv[1:]], flush=True)
    await asyncio.to_thread(sys.stdin.read)


asyncio.run(main())
