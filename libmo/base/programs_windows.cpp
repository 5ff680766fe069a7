#include "libmo/base/interrupt.hpp"
#include "libmo/base/programs.hpp"

#include <windows.h>

#include <array>

namespace mo {

Ending run_helper(const std::vector<Path>& command, const Path& messages, std::chrono::seconds timeout) {
    // Left to itself, Windows would try the working folder first, and run a program that came with a picture.
    const wchar_t* folders = _wgetenv(L"PATH");
    std::array<wchar_t, 4096> program{};
    if (folders == nullptr || SearchPathW(folders, command.front().c_str(), L".exe",
                                          static_cast<DWORD>(program.size()), program.data(), nullptr) == 0) {
        return Ending::not_found;
    }
    // No file name holds a quotation mark, so that is all the quoting that they need.
    std::wstring line;
    for (const Path& word : command) {
        line += L'"' + word.native() + L"\" ";
    }
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    const HANDLE output = CreateFileW(messages.c_str(), GENERIC_WRITE, FILE_SHARE_READ, &inherited,
                                      CREATE_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
    STARTUPINFOW start{
        .cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = output, .hStdError = output};
    PROCESS_INFORMATION child{};
    const bool started = CreateProcessW(program.data(), line.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW,
                                        nullptr, nullptr, &start, &child) != 0;
    CloseHandle(output);
    if (!started) {
        return Ending::not_found;
    }
    const auto deadline = std::chrono::steady_clock::now() + timeout;
    bool stopped = false;
    while (WaitForSingleObject(child.hProcess, 20) == WAIT_TIMEOUT) {
        if (interrupt_requested() || std::chrono::steady_clock::now() > deadline) {
            stopped = TerminateProcess(child.hProcess, 1) != 0 || stopped;
        }
    }
    DWORD status = 1;
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    throw_if_interrupted();
    return stopped ? Ending::timed_out : status == 0 ? Ending::succeeded : Ending::failed;
}

} // namespace mo
