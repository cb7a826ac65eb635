/** Collects indented lines. */
export class Writer {
  text = '';
  private indent = '';
  private isAtStart = true;

  line(text: string): void {
    this.text += `${this.indent}${text}\n`;
    this.isAtStart = false;
  }

  /** Separates declarations. */
  blank(): void {
    if (!this.isAtStart) this.text += '\n';
  }

  block(header: string, writeBody: () => void): void {
    const outer = this.indent;
    this.text += `${outer}${header}\n${outer}{\n`;
    this.indent = `${outer}\t`;
    this.isAtStart = true;
    writeBody();
    this.isAtStart = false;
    this.indent = outer;
    this.text += `${outer}}\n`;
  }
}
