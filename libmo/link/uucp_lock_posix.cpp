#include "libmo/link/uucp_lock_posix.hpp"

#include "libmo/link/descriptor_posix.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <set>

namespace mo {
namespace fs = std::filesystem;
namespace {

enum class Holder { nobody, mo, another_program };

std::string program_of(const std::string& process) {
    std::string name;
    std::getline(std::ifstream("/proc/" + process + "/comm"), name);
    return name;
}

Holder holder_of(const Path& file) {
    pid_t process = 0;
    // Anyone can put anything in that folder, and a FIFO would never give its first byte.
    if (std::error_code absent; fs::is_regular_file(file, absent)) {
        std::ifstream(file) >> process;
    }
    if (process <= 0 || (kill(process, 0) != 0 && errno != EPERM)) {
        return Holder::nobody;
    }
    const std::string program = program_of(std::to_string(process));
    return process == getpid() || (!program.empty() && program == program_of("self"))
               ? Holder::mo
               : Holder::another_program;
}

std::set<Path> names_of_device(const Path& port, const Path& device) {
    std::set<Path> names{port, device};
    std::error_code absent;
    for (const char* folder : {"/dev", "/dev/serial/by-id", "/dev/serial/by-path"}) {
        for (const auto& entry : fs::directory_iterator(folder, absent)) {
            if (entry.is_symlink(absent) && !entry.path().filename().string().starts_with("std") &&
                fs::canonical(entry.path(), absent) == device) {
                names.insert(entry.path());
            }
        }
    }
    return names;
}

} // namespace

UucpLock::UucpLock(const Path& port, const Path& device) {
    const char* chosen = std::getenv("MO_LOCK_DIR");
    const Path folder = chosen != nullptr && *chosen != '\0' ? chosen : "/var/lock";
    std::set<std::string> endings;
    for (const Path& name : names_of_device(port, device)) {
        endings.insert(name.filename().string());
        // Some programs keep the folders under /dev in it.
        if (std::string whole = name.string(); whole.starts_with("/dev/")) {
            std::ranges::replace(whole, '/', '_');
            endings.insert(whole.substr(std::string_view("/dev/").size()));
        }
    }
    for (const std::string& ending : endings) {
        files_.push_back(folder / ("LCK.." + ending));
    }
}

UucpLock::~UucpLock() {
    for (const Path& file : written_) {
        unlink(file.c_str());
    }
}

bool UucpLock::is_held_by_mo() const {
    return std::ranges::count(files_, Holder::mo, holder_of) > 0;
}

bool UucpLock::is_held_by_another_program() const {
    return std::ranges::count(files_, Holder::another_program, holder_of) > 0;
}

void UucpLock::take() {
    for (const Path& file : files_) {
        if (holder_of(file) == Holder::nobody) {
            unlink(file.c_str());
        }
        const Stream made = stream_from(open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644));
        if (made.is_open()) {
            written_.push_back(file);
            fchmod(descriptor_of(made), 0644);
            static_cast<void>(made.write(to_bytes(fmt::format("{:10}\n", getpid()))));
        }
    }
}

} // namespace mo
