// A QuickFIX initiator that takes commands, one a line, and prints what its session delivers.
// Its arguments are a settings file and the first password.
#include <quickfix/Session.h>
#include <quickfix/SocketInitiator.h>

#include <algorithm>
#include <iostream>
#include <mutex>

namespace {
std::string replaced(std::string text, char from, char to) {
  std::replace(text.begin(), text.end(), from, to);
  return text;
}

class Broker : public FIX::NullApplication {
public:
  void usePassword(const std::string &value) {
    std::lock_guard<std::mutex> held(lock);
    password = value;
  }

  void say(const std::string &line) {
    std::lock_guard<std::mutex> held(lock);
    std::cout << replaced(line, '\001', '|') << std::endl;
  }

private:
  std::mutex lock;
  std::string password;
  bool loggedOn = false;

  void onLogon(const FIX::SessionID &) override {
    loggedOn = true;
    say("logon");
  }

  // QuickFIX also calls this when a Logon goes unanswered.
  void onLogout(const FIX::SessionID &) override {
    if (loggedOn) {
      say("logout");
    }
    loggedOn = false;
  }

  void toAdmin(FIX::Message &message, const FIX::SessionID &) override {
    const std::string type = message.getHeader().getField(35);
    if (type == "A") {
      std::lock_guard<std::mutex> held(lock);
      message.setField(554, password);
    } else if (type == "3") {
      say(message.toString());
    }
  }

  void fromApp(const FIX::Message &message, const FIX::SessionID &) noexcept override { say(message.toString()); }
};
} // namespace

int main(int, char **arguments) {
  Broker broker;
  broker.usePassword(arguments[2]);
  FIX::SessionSettings settings(arguments[1]);
  FIX::MemoryStoreFactory store;
  FIX::SocketInitiator initiator(broker, store, settings);
  const FIX::SessionID id = *settings.getSessions().begin();
  FIX::Session &session = *FIX::Session::lookupSession(id);
  const FIX::DataDictionary dictionary(settings.get(id).getString("DataDictionary"));
  initiator.start();
  for (std::string command, rest; std::cin >> command && std::getline(std::cin >> std::ws, rest);) {
    if (command == "send") {
      FIX::Message message(replaced(rest, '|', '\001'), dictionary, false);
      session.send(message);
    } else if (command == "expect") {
      session.setNextTargetMsgSeqNum(std::stoi(rest));
    } else if (command == "logout") {
      session.logout(rest);
    } else if (command == "logon") {
      broker.usePassword(rest);
      session.logon();
    }
  }
  initiator.stop(true);
}
