library_tests += []
