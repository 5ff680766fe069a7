#include "apps/mo/cli/program.hpp"
#include "apps/mo/cli/terminal.hpp"

int main(int argc, char** argv) {
    return mo::cli::run_program(mo::cli::start_process(argc, argv));
}
