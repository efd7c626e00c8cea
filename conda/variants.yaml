# glibc 2.28 is that of AlmaLinux 8.
c_stdlib: [sysroot]
c_stdlib_version: ["2.28"]
cxx_compiler: [gxx]
cxx_compiler_version: ["15"]
python: ["3.11"]
