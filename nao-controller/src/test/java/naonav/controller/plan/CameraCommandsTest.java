package naonav.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CameraCommandsTest {
  private Terminal terminal;

  @BeforeEach
  void open(@TempDir Path folder) {
    terminal = new Terminal(folder);
  }

  @Test
  void printsOneTagAPage() throws IOException {
    assertThat(terminal.run("tags -o @t.pdf --paper letter --count 3 --json").number("count"))
        .isEqualTo(3);
    assertThat(Files.readString(terminal.folder().resolve("t.pdf"), StandardCharsets.ISO_8859_1))
        .startsWith("%PDF")
        .contains("/Count 3");
  }

  @Test
  void refusesTagsThatItCannotPrint() {
    terminal.run("tags -o @t.pdf --paper a3").isRefusal("--paper");
    terminal.run("tags -o @t.pdf --first 586 --count 2").isRefusal("0 to 586");
    terminal.run("tags -o @t.pdf --set tags.side=0.3").isRefusal("largest tag");
  }

  @Test
  void namesWhatIsWrongWithATableOfFrames() {
    terminal.write("word.csv", "t,image,x,y,theta", "0,a.jpg,0,north,0");
    terminal.run("replay @word.csv").isRefusal("word.csv:2", "y");
    terminal.write("error.csv", "t,image,x,y,theta", "# a comment", "#DIV/0!,a.jpg,0,0,0");
    terminal.run("replay @error.csv").isRefusal("error.csv:3", "t:");
    terminal.write("gone.csv", "t,image,x,y,theta", "0,a.jpg,0,0,0");
    terminal.run("replay @gone.csv").isRefusal("a.jpg");
  }
}
